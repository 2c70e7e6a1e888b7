using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Uwlp.Compare.Tests;

/// <summary>Which folders of a project use which, from its compiled assembly.</summary>
internal static class FolderOrder
{
    /// <summary>A project's folders as docs/architecture.md draws them, lowest first.</summary>
    public static List<string> Drawn(string project)
    {
        var page = File.ReadAllText(Repository.File("docs/architecture.md"));
        var line = Regex.Match(page, $@"^{project} +(core.*(\n +─.*)*)", RegexOptions.Multiline).Groups[1].Value;
        return
        [
            .. from match in Regex.Matches(line, @"(\((?:(?<nested>\w+\b)(?: ─ )?)+\) )?(?<outer>\w+)")
            let outer = match.Groups["outer"].Value
            from folder in match.Groups["nested"].Captures.Select(nested => $"{outer}/{nested}").Append(outer)
            select folder,
        ];
    }

    /// <summary>The folder of each top-level type. Symbols would not tell it for an enum or an interface, so the source does.</summary>
    public static Dictionary<string, string> Homes(string project)
    {
        var root = Repository.File($"src/Uwlp.{project}");
        var homes = new Dictionary<string, string>();
        foreach (var file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            var folder = Path.GetRelativePath(root, Path.GetDirectoryName(file)).Replace('\\', '/');
            var text = folder.Split('/')[0] is "obj" or "bin" ? "" : File.ReadAllText(file);
            var space = Regex.Match(text, "^namespace (.*);", RegexOptions.Multiline).Groups[1];
            foreach (Match type in Regex.Matches(text, @"^(?:public|internal)(?: [a-z]+)+ (\w+)", RegexOptions.Multiline))
            {
                homes[$"{space}.{type.Groups[1]}"] = folder == "." ? "core" : folder;
            }
        }

        return homes;
    }

    public static List<string> Breaches(ModuleDefinition module, Dictionary<string, string> homes, List<string> order) =>
        [
            .. from type in module.GetTypes()
            let user = NameOf(type)
            where homes.ContainsKey(user)
            from used in Mentions(type).SelectMany(Parts).Select(NameOf).Distinct()
            where homes.ContainsKey(used) && order.IndexOf(homes[used]) > order.IndexOf(homes[user])
            select $"{user} in {homes[user]} uses {used} in {homes[used]}",
        ];

    /// <summary>Closures and iterators count as the type that they are nested in.</summary>
    public static string NameOf(TypeReference type) => type.FullName.Split('/', '`')[0];

    private static IEnumerable<TypeReference> Mentions(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(one => one.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(Mentions),
            .. type.Methods.Where(method => method.HasBody)
                .SelectMany(method =>
                    method.Body.Instructions.Select(step => step.Operand)
                        .Concat(method.Body.Variables.Select(local => local.VariableType))
                        .Concat(method.Body.ExceptionHandlers.Select(handler => handler.CatchType))
                )
                .SelectMany(Mentions),
        ];

    private static IEnumerable<TypeReference> Mentions(object operand) =>
        operand switch
        {
            TypeReference type => [type],
            FieldReference field => [field.DeclaringType, field.FieldType],
            MethodReference method =>
            [
                method.DeclaringType,
                method.ReturnType,
                .. method.Parameters.Select(parameter => parameter.ParameterType),
                .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
            ],
            _ => [],
        };

    private static IEnumerable<TypeReference> Parts(TypeReference type) =>
        type switch
        {
            null => [],
            GenericInstanceType generic => generic.GenericArguments.SelectMany(Parts).Append(generic.ElementType),
            TypeSpecification wrapped => Parts(wrapped.ElementType),
            _ => [type],
        };
}
