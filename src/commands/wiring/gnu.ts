// From GNU diff's options for printing to formats.
import {type Names} from '../../engine/model/ports.js'
import {type Format} from '../../engine/reports/text/format.js'
import {merged} from '../../engine/reports/text/merged.js'
import {DEFAULT_PALETTE, type Palette, type Shape} from '../../engine/reports/text/printer.js'
import {ED, FORWARD_ED, RCS} from '../../engine/reports/text/scripts.js'
import {TabShape} from '../../engine/reports/text/shape.js'
import {parseTemplate, type Template} from '../../engine/reports/text/templates.js'
import {MISUSE} from '../messages/errors.js'
import {formatOf, tabSizeOf} from '../options/derived.js'
import {type Settings} from '../options/table.js'

const SCRIPTS: Readonly<Record<string, Format | undefined>> = {ed: ED, 'forward ed': FORWARD_ED, rcs: RCS}

export function gnuFormat(given: Settings, names: Names): Format {
  const script = SCRIPTS[formatOf(given)]
  if (script) return script

  const settings = {...given, ...(given.ifdef !== undefined && ifdefFormats(given.ifdef))}
  const {changedGroupFormat, lineFormat = '%l\n', unchangedGroupFormat = '%='} = settings
  const {oldGroupFormat = changedGroupFormat ?? '%<', newGroupFormat = changedGroupFormat ?? '%>'} = settings
  const line = (format = lineFormat): Template => parseTemplate(names.toBytes(format), 'line')
  const group = (format: string): Template => parseTemplate(names.toBytes(format), 'group')
  return merged({
    lines: {
      '<': line(settings.oldLineFormat),
      '>': line(settings.newLineFormat),
      '=': line(settings.unchangedLineFormat),
    },
    groups: {
      d: group(oldGroupFormat),
      a: group(newGroupFormat),
      c: group(changedGroupFormat ?? oldGroupFormat + newGroupFormat),
      '=': group(unchangedGroupFormat),
    },
  })
}

function ifdefFormats(given: string): Settings {
  const name = given.replaceAll('%', '%%')
  return {
    oldGroupFormat: `#ifndef ${name}\n%<#endif /* ! ${name} */\n`,
    newGroupFormat: `#ifdef ${name}\n%>#endif /* ${name} */\n`,
    changedGroupFormat: `#ifndef ${name}\n%<#else /* ${name} */\n%>#endif /* ${name} */\n`,
  }
}

export function shapeOf(settings: Settings): Shape {
  const {expandTabs, initialTab = false, suppressBlankEmpty = false} = settings
  return new TabShape({expandedTabs: expandTabs ? tabSizeOf(settings) : undefined, initialTab, suppressBlankEmpty})
}

const STYLES = new Map<string, keyof Palette>(
  Object.entries({ad: 'after', de: 'before', hd: 'header', ln: 'position', rs: 'reset'} as const),
)

export function parsePalette(value: string): Palette {
  const palette = {...DEFAULT_PALETTE}
  for (const part of value.split(':').filter(Boolean)) {
    const [, name = '', numbers = ''] = /^(..)=([\d;]*)$/.exec(part) ?? []
    const style = STYLES.get(name)
    if (!style) throw MISUSE.badPalette(part)
    palette[style] = numbers
  }
  return palette
}
