import {chromium} from 'playwright-core'

/** Debian's Chromium, or the one that `CHROMIUM` names. As root it has no sandbox to run in. */
export const launch = () =>
  chromium.launch({executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium', chromiumSandbox: false})
