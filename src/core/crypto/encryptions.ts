/** The kinds of encryption that a seed or the admin API may ask for. Each one uses the keys of the app that writes. */
export const ENCRYPTIONS = ['NONE', 'SYMMETRIC', 'ASYMMETRIC'] as const;
