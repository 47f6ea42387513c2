#!/usr/bin/env bash
# Installs the emulator of Arm's instructions on which embassy-stm32's drivers are run.
set -euo pipefail

bash .ci/apt_install qemu-user
