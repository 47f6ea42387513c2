/** A file's list of diagnostics ends here: past this, more of them help nobody. */
export const MAX_FINDINGS = 100;
