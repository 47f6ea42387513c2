//! Sets a board up with embassy-stm32, and then prints the registers of both APBs.
#![no_std]

mod board;

use embassy_stm32::rcc::{APBPrescaler, LsConfig};

fn linux(call: u32, first: u32, second: u32, third: u32) {
    // r7 takes the call's number, but can't be an operand.
    unsafe {
        core::arch::asm!(
            "push {{r7}}", "mov r7, r3", "svc 0", "pop {{r7}}",
            inout("r0") first => _, in("r1") second, in("r2") third, in("r3") call,
        )
    }
}

fn exit(status: u32) -> ! {
    loop {
        linux(1, status, 0, 0);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(101)
}

#[unsafe(no_mangle)]
fn _critical_section_1_0_acquire() {}

#[unsafe(no_mangle)]
fn _critical_section_1_0_release(_: ()) {}

fn prescaler(hz: u32) -> APBPrescaler {
    use APBPrescaler::*;
    [DIV1, DIV2, DIV4, DIV8, DIV16][(board::SYSCLK_HZ / hz).ilog2() as usize]
}

#[unsafe(no_mangle)]
extern "C" fn start() {
    // No memory would ever say that a PLL has locked, so the clock is HSI's 16 MHz.
    embassy_stm32::pac::RCC.cr().write(|w| w.set_hsirdy(true));
    let mut config = embassy_stm32::Config::default();
    config.rcc.ls = LsConfig::off();
    config.rcc.apb1_pre = prescaler(board::APB1_HZ);
    config.rcc.apb2_pre = prescaler(board::APB2_HZ);
    let p = embassy_stm32::init(config);
    let board = board::split!(p);

    let mut pwm = board.pwm.init();
    pwm.lamp.set_duty_cycle_fully_on();
    let _buses = (board.wire.init(), board.card.init(), board.modem.init().unwrap());
    linux(4, 1, 0x4000_0000, 0x1_5000);
    exit(0)
}
