using System.Reflection;

namespace Consumer;

/// <summary>Everything in an assembly that a compiled program can bind to, a line for each.</summary>
internal static class Surface
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    public static void Print()
    {
        string[] libraries = ["Uwlp.Model", "Uwlp.Mip", "Uwlp.Vns", typeof(Uwlp.Compare.Referee).Assembly.FullName!];
        libraries.Select(Assembly.Load).SelectMany(Of).ToList().ForEach(Console.WriteLine);
    }

    private static IEnumerable<string> Of(Assembly assembly) =>
        assembly.GetExportedTypes().SelectMany(Lines, (type, line) => $"{assembly.GetName().Name} {type}: {line}");

    private static IEnumerable<string> Lines(Type type)
    {
        // One more abstract member would break every implementation.
        var abstracts = type.GetMethods(Declared).Where(method => method.IsAbstract).Select(method => method.Name).Order();
        yield return $"extends {type.BaseType}, sealed {type.IsSealed}, abstract [{string.Join(' ', abstracts)}]";
        foreach (var contract in type.GetInterfaces().Where(contract => contract.IsVisible))
        {
            yield return $"implements {contract}";
        }

        foreach (var member in type.GetMembers(Declared))
        {
            if (member is MethodBase method && (method.IsPublic || method.IsFamily))
            {
                var modifiers = (method as MethodInfo)?.ReturnParameter.GetRequiredCustomModifiers() ?? [];
                yield return $"{method}, static {method.IsStatic} {string.Join<Type>(' ', modifiers)}";
            }
            else if (member is FieldInfo field && (field.IsPublic || field.IsFamily))
            {
                yield return $"{field} {(field.IsLiteral ? field.GetRawConstantValue() : null)}";
            }
        }
    }
}
