/** In coulombs. */
export const CHARGE = 1.6021766208e-19;
/** In joules per kelvin. */
export const BOLTZMANN = 1.38064852e-23;
/** Permittivities, in farads per metre. */
export const SILICON = 11.7 * 8.854214871e-12;
export const OXIDE = 3.9 * 8.854214871e-12;
export const ZERO_CELSIUS = 273.15;
