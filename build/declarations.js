// Writes the library's types as one file that imports nothing. tsc's own output would describe a plan through zod's
// generics, which users neither have installed nor want to read, so each type is spelt out as the checker resolves it.
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './freshness.js';

const isOurs = (symbol) =>
  symbol?.declarations?.some((node) => !node.getSourceFile().fileName.includes('/node_modules/'));
const indent = (text) => text.replace(/^/gm, '  ');
const block = (lines) => `{\n${indent(lines.join('\n'))}\n}`;

class Declarations {
  /** Type to name. Printing one may add others, which a loop over the map then still reaches. */
  names = new Map();

  constructor(checker) {
    this.checker = checker;
  }

  commentOn(symbol) {
    const text = isOurs(symbol) && ts.displayPartsToString(symbol.getDocumentationComment(this.checker));
    return text ? `/** ${text.replaceAll('\n', ' ')} */\n` : '';
  }

  /** The type's name if it has one of ours, or else its structure. */
  reference(type) {
    const symbol = type.aliasSymbol ?? (type.isClassOrInterface() ? type.symbol : undefined);
    const isFree = () => ![...this.names.values()].some(({ name }) => name === symbol.name);
    if (!this.names.has(type) && isOurs(symbol) && !type.aliasTypeArguments && isFree()) this.names.set(type, symbol);
    return this.names.get(type)?.name ?? this.structure(type);
  }

  grouped(type) {
    const text = this.reference(type);
    return !this.names.has(type) && (type.isUnionOrIntersection() || type.getCallSignatures().length)
      ? `(${text})`
      : text;
  }

  alternatives(types) {
    return types
      .map((type) => this.grouped(type))
      .join(' | ')
      .replace('false | true', 'boolean');
  }

  structure(type) {
    const { checker } = this;
    if (type.isUnion()) return this.alternatives(type.types);
    if (type.isIntersection()) return type.types.map((part) => this.grouped(part)).join(' & ');
    if (!(type.flags & ts.TypeFlags.Object)) return checker.typeToString(type);
    if (checker.isTupleType(type))
      return `[${checker
        .getTypeArguments(type)
        .map((item) => this.reference(item))
        .join(', ')}]`;
    if (checker.isArrayType(type))
      return `${type.symbol.name === 'Array' ? '' : 'readonly '}${this.grouped(checker.getTypeArguments(type)[0])}[]`;
    if (type.symbol?.name === 'Promise') return `Promise<${this.reference(checker.getTypeArguments(type)[0])}>`;
    const [call] = type.getCallSignatures();
    if (call) return `${this.parameters(call)} => ${this.reference(call.getReturnType())}`;
    return block([
      ...checker
        .getIndexInfosOfType(type)
        .map((index) => `[key: ${this.reference(index.keyType)}]: ${this.reference(index.type)};`),
      ...type.getProperties().map((property) => this.property(property)),
    ]);
  }

  /** A property or a parameter with its type. The question mark already says that it may be undefined. */
  typed(symbol, isOptional) {
    const type = this.checker.getTypeOfSymbol(symbol);
    const name = /^[a-z_]\w*$/i.test(symbol.name) ? symbol.name : JSON.stringify(symbol.name);
    if (!isOptional) return `${name}: ${this.reference(type)}`;
    const given = type.isUnion() ? type.types.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined)) : [type];
    return `${name}?: ${this.alternatives(given)}`;
  }

  property(symbol) {
    return `${this.commentOn(symbol)}${this.typed(symbol, symbol.flags & ts.SymbolFlags.Optional)};`;
  }

  parameters(signature) {
    const isOptional = ({ valueDeclaration }) => this.checker.isOptionalParameter(valueDeclaration);
    return `(${signature.parameters.map((symbol) => this.typed(symbol, isOptional(symbol))).join(', ')})`;
  }

  ofValue(symbol) {
    const type = this.checker.getTypeOfSymbol(symbol);
    const [call] = type.getCallSignatures();
    if (call) return `function ${symbol.name}${this.parameters(call)}: ${this.reference(call.getReturnType())};`;
    const [construct] = type.getConstructSignatures();
    const instance = construct.getReturnType();
    const fields = instance
      .getProperties()
      .filter((member) => isOurs(member) && member.flags & ts.SymbolFlags.Property);
    return `class ${symbol.name} extends ${instance.getBaseTypes()[0].symbol.name} ${block([
      `constructor${this.parameters(construct)};`,
      ...fields.map((field) => `readonly ${this.typed(field)};`),
    ])}`;
  }

  ofType(type, name) {
    const structure = this.structure(type);
    return type.flags & ts.TypeFlags.Object && structure.endsWith('}')
      ? `interface ${name} ${structure}`
      : `type ${name} = ${structure};`;
  }
}

export function declarationsOf(entry) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, types: [] }, ROOT);
  const program = ts.createProgram([join(ROOT, entry)], options);
  const checker = program.getTypeChecker();
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, entry))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  const isValue = ({ flags }) => flags & ts.SymbolFlags.Value;

  const writer = new Declarations(checker);
  for (const symbol of exported)
    if (!isValue(symbol)) writer.names.set(checker.getDeclaredTypeOfSymbol(symbol), symbol);
  const parts = exported
    .filter(isValue)
    .map((symbol) => `${writer.commentOn(symbol)}export declare ${writer.ofValue(symbol)}`);
  for (const [type, symbol] of writer.names)
    parts.push(
      `${writer.commentOn(symbol)}${exported.includes(symbol) ? 'export ' : ''}${writer.ofType(type, symbol.name)}`,
    );
  // Without this line a declaration file exports its helper types too.
  return `${[...parts, 'export {};'].join('\n\n')}\n`;
}
