/** The command lines that help shows. Each catalogue says what they do. */
export const EXAMPLES = {
  patch: '-u old.conf new.conf',
  trees: '-rq before after',
  columns: '-y -W 100 expected.txt -',
  encodings: '--decode=auto settings.reg settings-utf8.txt',
  logs: String.raw`--mask "^\S+ \S+" monday.log tuesday.log`,
  tables: '--key id monday.csv tuesday.csv',
  structure: '--structure --rename TEST=PROD test.def production.def',
  baseline: '--baseline app.mtree --metadata /opt/app',
  report: '-rq --metadata --html=report.html staging production',
}

export type Example = keyof typeof EXAMPLES
