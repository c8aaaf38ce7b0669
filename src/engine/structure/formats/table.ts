// The formats. To add one, write its reader, and give it a row here and its name in the option's choices.
import {AJS_FORMAT} from './ajs.js'
import {type Format} from './format.js'
import {INI_FORMAT} from './ini.js'
import {JSON_FORMAT} from './json.js'
import {PROPERTIES_FORMAT} from './properties.js'
import {REG_FORMAT} from './reg.js'
import {XML_FORMAT} from './xml.js'

/** A file is taken to be in the first that recognizes it. */
export const FORMATS: readonly Format[] = [
  AJS_FORMAT,
  REG_FORMAT,
  XML_FORMAT,
  JSON_FORMAT,
  INI_FORMAT,
  PROPERTIES_FORMAT,
]
