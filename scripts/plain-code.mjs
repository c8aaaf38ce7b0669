// ESLint rules for one effect to a statement.

/** Whether a node is a statement of its own, or the first or last clause of a `for`. */
function standsAlone(node) {
  const {parent} = node
  if (parent.type === 'ExpressionStatement') return true
  return parent.type === 'ForStatement' && parent.test !== node
}

export const noAssignmentInExpression = {
  create: (context) => ({
    'AssignmentExpression, UpdateExpression'(node) {
      if (!standsAlone(node)) context.report({node, message: 'Give this assignment a statement of its own.'})
    },
  }),
}

export const noEmptyLoop = {
  create: (context) => ({
    'DoWhileStatement, ForInStatement, ForOfStatement, ForStatement, WhileStatement'(node) {
      const {body} = node
      const isEmpty = body.type === 'EmptyStatement' || (body.type === 'BlockStatement' && body.body.length === 0)
      if (isEmpty) context.report({node, message: "Do the loop's work in its body."})
    },
  }),
}
