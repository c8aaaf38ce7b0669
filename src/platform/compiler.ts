import {v8} from './libraries.js'

/**
 * Has V8 optimise each function by itself from now on. With inlining, it spends more time on compiling the code that finds
 * and prints changes than that code ever runs for, and on two processors the compiler's threads hold up the main one: a
 * large log takes a sixth longer. This changes the whole process, so it is only for one that the command has to itself.
 */
export function stopInlining(): void {
  v8().setFlagsFromString('--no-turbo-inlining')
}
