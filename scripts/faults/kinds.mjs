// The one-line faults that a TypeScript or AssemblyScript file can take.
import ts from 'typescript'

const pairs = (...both) =>
  new Map(
    both.flatMap(([one, other]) => [
      [one, other],
      [other, one],
    ]),
  )

const OTHER_OPERATOR = pairs(
  ['<', '<='],
  ['>', '>='],
  ['===', '!=='],
  ['==', '!='],
  ['&&', '||'],
  ['&&=', '||='],
  ['+', '-'],
  ['+=', '-='],
  ['*', '/'],
  ['<<', '>>'],
  ['&', '|'],
)

const OTHER_WORD = pairs(
  ['before', 'after'],
  ['removed', 'added'],
  ['start', 'end'],
  ['startOffset', 'endOffset'],
  ['min', 'max'],
  ['some', 'every'],
  ['startsWith', 'endsWith'],
  ['true', 'false'],
)

const isText = (node) => ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)
const isJump = (node) => ts.isBreakOrContinueStatement(node) || ts.isThrowStatement(node)
const isOperator = (node) => ts.isBinaryExpression(node.parent) && node.parent.operatorToken === node
const isNegation = (node) => ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken
const isMemberName = (node) => ts.isClassElement(node.parent) && node.parent.name === node
const isReturned = (node) => ts.isReturnStatement(node.parent) && ts.isExpression(node)

function isCondition(node) {
  const {parent} = node
  if (ts.isIfStatement(parent)) return parent.expression === node
  return ts.isConditionalExpression(parent) && parent.condition === node
}

/** `'No such file'` becomes `'No such filx'`. A letter behind a backslash is left, since it is part of an escape. */
function misspelt(text) {
  return text.replace(/(?<!\\)[\p{L}\d](?=[^\p{L}\d]*$)/u, (letter) => (letter === 'x' ? 'y' : 'x'))
}

/** `/^\d+$/` becomes `/\d+$/`, and `/a+/` becomes `/a/`. */
function loosened(pattern) {
  return pattern.replace(/(?<=^\/)\^|(?<!\\)\$(?=\/\w*$)|(?<!\\)[+*]/, '')
}

/** Each kind gives the text that takes a node's place, or nothing if it has no fault for that node. */
const KINDS = {
  'another operator': (node, text) => isOperator(node) && OTHER_OPERATOR.get(text),
  'the opposite word': (node, text) => node.getChildCount() === 0 && !isMemberName(node) && OTHER_WORD.get(text),
  'a condition negated': (node, text) => isCondition(node) && !isNegation(node) && `!(${text})`,
  'a negation dropped': (node, text) => isNegation(node) && text.slice(1),
  'a number off by one': (node, text) => ts.isNumericLiteral(node) && `(${text} + 1)`,
  'a result off by one': (node, text) => isReturned(node) && ts.isIdentifier(node) && `${text} + 1`,
  'a statement dropped': (node) => (ts.isExpressionStatement(node) || isJump(node)) && '{}',
  'a string changed': (node, text) => isText(node) && misspelt(text),
  'a pattern changed': (node, text) => ts.isRegularExpressionLiteral(node) && loosened(text),
}

/** Imports and types are gone by the time that the code runs. */
function neverRuns(node) {
  const isModuleSyntax = ts.isImportDeclaration(node) || ts.isExportDeclaration(node)
  return isModuleSyntax || ts.isTypeNode(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)
}

function runningNodes(parent) {
  const nodes = []
  parent.forEachChild((child) => {
    if (!neverRuns(child)) nodes.push(child, ...runningNodes(child))
  })
  return nodes
}

/** The one line that this replacement changes, and what it becomes. Nothing if it changes none, or several. */
function changedLine(file, lines, node, replacement) {
  const faulty = (file.text.slice(0, node.getStart()) + replacement + file.text.slice(node.getEnd())).split('\n')
  const changed = [...lines.keys()].filter((index) => lines[index] !== faulty[index])
  return changed.length === 1 ? {index: changed[0], faultyLine: faulty[changed[0]]} : undefined
}

/** Each line of a file that can take a fault, with those that it can take. */
export function faultyLines(path, text) {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)
  const lines = text.split('\n')
  const places = lines.map((_, index) => ({place: `${path}:${index + 1}`, faults: []}))
  for (const node of runningNodes(file)) {
    for (const [kind, replace] of Object.entries(KINDS)) {
      const replacement = replace(node, node.getText())
      const change = replacement && changedLine(file, lines, node, replacement)
      if (change) places[change.index].faults.push({kind, path, lines, ...change})
    }
  }
  return places.filter(({faults}) => faults.length > 0)
}
