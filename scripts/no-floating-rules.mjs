/*
 * An ESLint rule. The security rules of `src/core` are generators (see `Rule` in `src/core/records/rule.ts`), so one
 * that is called but never run would skip its checks without any sign.
 */

const isRule = (type) =>
  type.isUnion()
    ? type.types.some(isRule)
    : type.symbol?.name === 'Generator' && type.typeArguments?.[0]?.symbol?.name === 'SignatureCheck';

const returnsRule = (type) => type.getCallSignatures().some((signature) => isRule(signature.getReturnType()));

export default {
  meta: {
    type: 'problem',
    messages: {
      notRun: 'This rule is never run, so it checks nothing: use yield*, or pass it to a driver such as runRule.',
      callback: 'The caller of this function does not expect a rule, and so would not run it.',
    },
  },

  create(context) {
    const services = context.sourceCode.parserServices;
    const checker = services.program.getTypeChecker();
    const tsNodeOf = (node) => services.esTreeNodeToTSNodeMap.get(node);

    /** Whether `node` is the operand of `yield*`, or the argument of a parameter that is declared as a rule. */
    function isRun(node) {
      const { parent } = node;
      if (parent.type === 'ConditionalExpression') return node !== parent.test && isRun(parent);
      if (parent.type === 'YieldExpression') return parent.delegate;
      if (parent.type !== 'CallExpression') return false;
      const { declaration } = checker.getResolvedSignature(tsNodeOf(parent));
      const parameter = declaration?.parameters[parent.arguments.indexOf(node)];
      return parameter !== undefined && isRule(checker.getTypeAtLocation(parameter));
    }

    /** A method is not an expression, so its expected type is looked up in that of its object. */
    function expectedTypeOf(node) {
      const { method, key, parent: object } = node.parent;
      if (!method) return checker.getContextualType(tsNodeOf(node));
      const property = checker.getContextualType(tsNodeOf(object))?.getProperty(key.name);
      return property && checker.getTypeOfSymbol(property);
    }

    return {
      CallExpression(node) {
        if (isRule(services.getTypeAtLocation(node)) && !isRun(node)) context.report({ node, messageId: 'notRun' });
      },

      // TypeScript accepts any function where one that returns `void` or `unknown` is expected.
      'CallExpression > .arguments, ObjectExpression > Property > .value'(node) {
        if (!returnsRule(services.getTypeAtLocation(node))) return;
        const expected = expectedTypeOf(node)?.getNonNullableType();
        if (expected && !returnsRule(expected)) context.report({ node, messageId: 'callback' });
      },
    };
  },
};
