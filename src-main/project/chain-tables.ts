// Part of format 2; see migrations.ts.
export const chainTables = ``
