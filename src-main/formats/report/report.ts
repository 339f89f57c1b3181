// A report, before it becomes a web page or a Word document. Every string is plain text.

export interface PrintedTable {
  headings: string[]
  rows: string[][]
  /** Per column. Numbers are set flush right. */
  numeric: boolean[]
}

export interface Caption {
  /** Such as "Table 3". */
  label: string
  title: string
  note: string
}

export type Block =
  | { type: 'heading'; level: 1 | 2; text: string }
  | { type: 'paragraph'; text: string }
  | { type: 'reference'; text: string }
  /** A wide table comes in several parts, each of which repeats the first column. */
  | (Caption & { type: 'table'; parts: PrintedTable[] })
  | (Caption & { type: 'figure'; svg: string })

export interface Report {
  title: string
  subtitle: string
  blocks: Block[]
}
