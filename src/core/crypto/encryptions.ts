/** What a seed or the admin API may ask for. Either kind of encryption uses the keys of the app that writes. */
export const ENCRYPTIONS = ['NONE', 'SYMMETRIC', 'ASYMMETRIC'] as const;
