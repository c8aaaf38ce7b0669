// oclif runs this before every command of its CLI, so it loads nothing unless it has work to do.
import {type Hook} from '@oclif/core'

const PACKAGE_NAME = 'adsh-diff'

/**
 * A host would make the help from the manifest, which has one language and knows no local encoding. So the command
 * answers for itself. In `adsh`, which has no other command, a wrong one gets a suggestion.
 */
const init: Hook<'init'> = async function ({argv, config, id}) {
  const isHelpCommand = [id, ...argv].join(':') === 'help:diff'
  const hasHelpFlag = id === 'diff' && argv.includes('--help') && config.findCommand(id)?.pluginName === PACKAGE_NAME
  if (isHelpCommand || hasHelpFlag) {
    const {runDiff} = await import('./run.js')
    const status = await runDiff(isHelpCommand ? ['--help'] : argv, `${config.bin} diff`)
    // Only an error stops oclif, and it passes over one whose status is the number 0.
    throw Object.assign(new Error('answered'), {oclif: {exit: `${status}`}, skipOclifErrorHandling: true})
  }

  const isOtherCommand = id && id !== 'diff' && !id.startsWith('-')
  if (config.name === PACKAGE_NAME && isOtherCommand) {
    const {unknownCommand} = await import('./messages/errors.js')
    this.error(unknownCommand(id.split(':')[0]), {exit: 2})
  }
}

export default init
