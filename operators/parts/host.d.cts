export const host: { readonly require?: (specifier: string) => unknown; readonly url?: string };
