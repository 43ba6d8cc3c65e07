/** The simulated house's. Its sample hub backup has it too, and must not pass for a real network. */
export const DEMO_HOME_ID = 0xde300001;
