// The shapes of what the server answers. Each is written by the file of src/app/ that is named.

/**
 * words.rs, and the package's own spans and drawings
 * @typedef {{level: string, code: string, text: string, hint?: string, place?: string, input?: string}} Message
 * @typedef {string | {base: string, sub: string}} Span
 * @typedef {{kind: "area" | "line", look: string, points: [number, number][]}} Shape
 * @typedef {{kind: "label", x: number, y: number, width: number, align: string, lines: Span[][]}} Label
 * @typedef {{kind: "upright", x: number, y: number, text: Span[]}} Upright
 * @typedef {{width: number, height: number, items: (Shape | Label | Upright)[]}} Drawing
 */

/**
 * catalogue.rs
 * @typedef {object} Input
 * @property {string} key
 * @property {string} label
 * @property {Span} symbol
 * @property {string} group
 * @property {"number" | "choice" | "text"} shape
 * @property {string[]} options
 * @property {string} help
 * @property {Record<string, string>} unit By system.
 * @property {Record<string, string>} allowed By system.
 * @property {string | null} blank What a blank stands for.
 * @property {boolean} inTitleBlock
 * @property {boolean} engineering
 *
 * @typedef {Record<string, string>} Pairs
 * @typedef {{title: string, keys: string[]}} Part
 * @typedef {{key: string, title: string, help: string, parts: Part[], example: Record<string, Pairs>, sketch: Drawing}} Kind
 *
 * @typedef {object} Catalogue
 * @property {string} program
 * @property {string} firm
 * @property {Input[]} inputs
 * @property {Kind[]} kinds
 * @property {number} tolerance
 * @property {number} mostBytes
 * @property {Message} tooLarge
 * @property {Workbook | null} opened
 */

/**
 * uploads.rs and cells.rs
 * @typedef {{role: "workbook", id: string, name: string, tabs: {name: string, hidden: boolean}[]}} Workbook
 * @typedef {{role: "record", id: string, name: string}} Recording
 * @typedef {{role: "map", pairs: Pairs, stated: Pairs, recordOptions: Pairs}} Answers
 * @typedef {Workbook | Recording | Answers} Upload
 * @typedef {[row: number, column: number, text: string, isValue: boolean, hidden: boolean]} Cell
 * @typedef {[first: [number, number], last: [number, number]]} Merge
 * @typedef {{cells: Cell[], merges: Merge[]}} Tab
 */

/**
 * wall.rs and results.rs
 * @typedef {{tone: string, word: string, text: string}} Verdict
 * @typedef {{step: string, text: string, exists: boolean}} Value
 * @typedef {{name: string, provided: Value, required: string | null, unit: string, utilisation: string | null, status: string, caveat: string | null}} Check
 * @typedef {{step: string, text: string, status: string}} TabledCheck
 * @typedef {{limits: string[], rows: {combination: string, cells: (TabledCheck | null)[]}[], legend: string}} CheckTable
 * @typedef {{columns: string[], rows: {label: Span[], values: (Value | null)[], unit: string}[], notes: Span[][]}} Headlines
 * @typedef {{names: string[], name: string, caption: Span[], drawing: Drawing}} Figure
 * @typedef {{count: number, headings: Span[][], rows: {case: number, cells: string[], fails: boolean}[], notes: Span[][]}} Cases
 *
 * @typedef {object} Shown
 * @property {number} case
 * @property {CheckTable | null} checkTable
 * @property {Check[]} checks
 * @property {Headlines} headlines
 * @property {Span[] | null} crossCheck
 * @property {Drawing | null} sketch
 * @property {Figure | null} figure
 * @property {boolean} hasBase
 *
 * @typedef {object} Wall
 * @property {string | null} units
 * @property {string} kind
 * @property {Record<string, {value: string, from: string}>} inputs Those that came from cells.
 * @property {Pairs} [blanks]
 * @property {Verdict} verdict
 * @property {Message[]} messages
 * @property {number} questions
 * @property {number} walls How many the workbook holds. Each may be two cases, for the signs of kv.
 * @property {Cases | null} [cases]
 * @property {Shown} [shown] Absent if the inputs are refused.
 */

/**
 * steps.rs
 * @typedef {[tag: string, content: string | unknown[]]} Maths
 * @typedef {{symbol: Maths, working: Maths[], result: string}} Equation
 * @typedef {{name: Span[], number: number | null, source: string, maths: Equation | null, remark: Span[] | null}} Step
 * @typedef {{name: Span[], result: Step, steps: Step[], references: [number, string][]}} Steps
 */

/**
 * reading.rs
 * @typedef {{sheet: string, row: number, column: number}} Place
 * @typedef {{at: Place, key: string, evidence: string}} ReadCell
 * @typedef {ReadCell & {value: string, proof: string | null}} ReadInput
 * @typedef {{key: string, why: string, blocks: boolean, likely: {at: Place, label: string}[], faulty?: Place | null, none: string | null}} Card
 * @typedef {{marks: ReadCell[], cards: Card[], read: ReadInput[], messages: Message[]}} Reading
 */

/**
 * review.rs and documents.rs
 * @typedef {{key: string, name: string, at: Place | null, stated: string, computed: string, unit: string, difference: string, verdict: string, words: string}} Finding
 *
 * @typedef {object} Review
 * @property {Verdict} verdict
 * @property {ReadCell[]} marks
 * @property {Finding[]} findings
 * @property {{at: Place, text: string}[]} formulas
 * @property {{cell: string, text: string, severity: string}[]} comments
 * @property {string[]} remarks
 * @property {{key: string, name: string, unit: string}[]} results
 * @property {string[]} causes
 * @property {boolean} passes
 * @property {boolean} hasMemo
 *
 * @typedef {{name: string | null, cells: string[]}} Change
 * @typedef {{name: string, status: string, tables: {title: string, rows: Change[]}[], newWarnings: string[], goneWarnings: string[]}} CaseChange
 * @typedef {{verdict: Verdict, cases: CaseChange[]}} Differences
 * @typedef {{name: string, address: string}} Link
 * @typedef {{pdf: Link, xlsx: Link, messages: Message[]}} Documents
 */

export {};
