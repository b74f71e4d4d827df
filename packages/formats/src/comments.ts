/** What spreadsheets write in a cell that has no value, after its `#`: in English, German, French and Spanish. */
const ERRORS = String.raw`(?:N\/[AD]\b|NV\b|¡?(?:DIV\/0|VALUE|REF|NUM|NULL|SPILL|CALC|WERT|BEZUG|ZAHL|VALEUR|NOMBRE|VALOR)!|NAME\?)`;

/** The `#` that starts a comment in a table. The error values of spreadsheets must not pass for comments. */
export const TABLE_COMMENT = new RegExp(`#(?!${ERRORS})`, 'i');
export const SPREADSHEET_ERROR = new RegExp(`^#${ERRORS}$`, 'i');

const ROW_COMMENT = new RegExp(String.raw`#(?<=[^\s"] *#)(?!${ERRORS})[^,;\t\n#]*$`, 'gim');

/** Without the comments that end rows. A `#` before a separator is part of a cell. */
export function withoutRowComments(text: string): string {
  return text.replace(ROW_COMMENT, '');
}
