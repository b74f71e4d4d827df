export function label(field: string): string {
  return field.trim().toUpperCase();
}

/** Beyond 9999, programs turn to hybrid-36 or to hexadecimal. */
export function residueNumberOf(field: string): number | undefined {
  if (/^-?\d+$/.test(field)) return Number(field);
  if (/^[A-Z][A-Z\d]{3}$/i.test(field)) return parseInt(field, 36) - parseInt('A000', 36) + 10_000;
  return /^[\da-f]{4}$/i.test(field) ? parseInt(field, 16) : undefined;
}
