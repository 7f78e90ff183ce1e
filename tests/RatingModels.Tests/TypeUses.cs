using System.Reflection;
using System.Reflection.Emit;

namespace RatingModels.Tests;

/// <summary>Reads from the compiled code which types a type uses: in its bases, fields, signatures and method bodies.</summary>
internal static class TypeUses
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OperandType> Operands = typeof(OpCodes).GetFields()
        .Select(member => (OpCode)member.GetValue(null)!).ToDictionary(code => code.Value, code => code.OperandType);

    /// <summary>Each pair of a user and a type that it uses. Nested types and lambdas count as the type around them.</summary>
    public static IEnumerable<(Type User, Type Used)> In(Assembly assembly) => assembly.GetTypes()
        .SelectMany(user => Mentions(user).SelectMany(Parts).Select(used => (Outermost(user), Outermost(used)))).Distinct();

    private static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static IEnumerable<MemberInfo?> Mentions(Type type)
    {
        MethodBase[] methods = [.. type.GetMethods(Declared), .. type.GetConstructors(Declared)];
        return [type.BaseType, .. type.GetInterfaces(), .. type.GetFields(Declared), .. methods, .. methods.SelectMany(InBody)];
    }

    private static IEnumerable<Type> Parts(MemberInfo? member) => member switch
    {
        Type { IsGenericParameter: true } => [],
        Type { HasElementType: true } type => Parts(type.GetElementType()),
        Type { IsConstructedGenericType: true } type => [type.GetGenericTypeDefinition(), .. type.GenericTypeArguments.SelectMany(Parts)],
        Type type => [type],
        FieldInfo field => [.. Parts(field.DeclaringType), .. Parts(field.FieldType)],
        MethodBase method =>
        [
            .. Parts(method.DeclaringType), .. Parts((method as MethodInfo)?.ReturnType),
            .. method.GetParameters().SelectMany(parameter => Parts(parameter.ParameterType)),
            .. method.IsGenericMethod ? method.GetGenericArguments().SelectMany(Parts) : [],
        ],
        _ => [],
    };

    private static IEnumerable<MemberInfo?> InBody(MethodBase method)
    {
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var (ofType, ofMethod) = (method.DeclaringType!.GetGenericArguments(), method.IsGenericMethod ? method.GetGenericArguments() : []);
        for (var at = 0; at < code.Length;)
        {
            var operand = Operands[code[at] == 0xFE ? (short)(code[at++] << 8 | code[at++]) : code[at++]];
            if (operand is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok)
                yield return method.Module.ResolveMember(BitConverter.ToInt32(code, at), ofType, ofMethod);
            at += operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(code, at),
                _ => 4,
            };
        }
    }
}
