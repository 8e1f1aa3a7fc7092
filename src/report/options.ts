import * as z from 'zod';

export const REPORT_FORMATS = {
  pdf: { label: 'PDF', extensions: ['.pdf'] },
  html: { label: 'Web page', extensions: ['.html', '.htm'] },
  xlsx: { label: 'Excel workbook', extensions: ['.xlsx'] },
};
export type ReportFormat = keyof typeof REPORT_FORMATS;
export const reportFormatSchema = z.enum(['pdf', 'html', 'xlsx']);

/** In the order in which a report has them. */
export const REPORT_SECTIONS = {
  summary: 'Summary',
  drawing: 'Drawing',
  maps: 'Maps',
  findings: 'Further findings',
  growth: 'Growth schedule',
  tables: 'Result tables',
  studies: 'Studies',
  comparison: 'Comparison',
  calculations: 'Calculations',
  methods: 'Methods and assumptions',
};
export type ReportSection = keyof typeof REPORT_SECTIONS;
export const SECTION_IDS = Object.keys(REPORT_SECTIONS) as ReportSection[];

export const PAPERS = { a4: 'A4', letter: 'Letter' };
export type Paper = keyof typeof PAPERS;

export const reportOptionsSchema = z.object({
  /** All, unless stated. */
  sections: z.array(z.enum(SECTION_IDS)).max(SECTION_IDS.length).optional(),
  paper: z.enum(['a4', 'letter']).optional(),
  /** A PDF otherwise cuts a long table down to the rows that need attention. */
  allRows: z.boolean().optional(),
});
export type ReportOptions = z.infer<typeof reportOptionsSchema>;

export interface ReportFile {
  bytes: Uint8Array;
  warnings: string[];
}
