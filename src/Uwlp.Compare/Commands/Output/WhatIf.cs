using System.Text.Json.Nodes;
using Uwlp.Compare.Reports;
using Uwlp.Model;

namespace Uwlp.Compare.Commands.Output;

/// <summary>The warehouses that <c>--open</c> and <c>--closed</c> name. With none, this is the instance itself.</summary>
internal sealed class WhatIf
{
    private readonly string[] open;
    private readonly string[] closed;
    private readonly Scenario? scenario;

    public WhatIf(Instance instance, string[] openNames, string[] closedNames)
    {
        var index = new NameIndex(instance.Warehouses.Select(warehouse => warehouse.Name));
        int[] opened = [.. openNames.SelectMany(name => Find("--open", name))];
        int[] shut = [.. closedNames.SelectMany(name => Find("--closed", name))];
        (open, closed) = (
            Array.ConvertAll(opened, j => instance.Warehouses[j].Name),
            Array.ConvertAll(shut, j => instance.Warehouses[j].Name)
        );
        scenario = opened.Length + shut.Length == 0 ? null : new Scenario(instance, opened, shut);
        Instance = scenario?.Instance ?? instance;

        // A name may hold a comma, so it is tried whole before it is tried as a list.
        int[] Find(string option, string name) =>
            index.Find(name) is var one and >= 0 ? [one]
            : Array.ConvertAll(name.Split(','), index.Find) is var several && !several.Contains(-1) ? several
            : throw new InputException(
                option,
                $"there is no warehouse {InputException.Quote(name)}",
                $"Choose from {Words.Some(instance.Warehouses.Select(warehouse => warehouse.Name))}."
            );
    }

    /// <summary>The instance to solve.</summary>
    public Instance Instance { get; }

    public string? Label =>
        scenario is null ? null : string.Join("; ", ((string?[])[Held(open, "open"), Held(closed, "closed")]).OfType<string>());

    public Solution ToOriginal(Solution solution) => scenario?.ToOriginal(solution) ?? solution;

    public JsonObject? ToJson() =>
        scenario is null ? null : new() { ["open"] = JsonDocuments.Array(open), ["closed"] = JsonDocuments.Array(closed) };

    private static string? Held(string[] names, string how) => names.Length == 0 ? null : $"{Words.List(names, "and")} held {how}";
}
