using Uwlp.Compare.Importing;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>Proposes a role for a column. It takes the place of the columns that the user gave that role.</summary>
internal sealed record UseResultColumn(ResultRole Role, string Header) : Amendment(ResultOptions.ColumnOption, $"{Role.Word()}={Header}")
{
    /// <summary>One proposal, which gives them all the role.</summary>
    public static Amendment[] All(ResultRole role, params IEnumerable<Column> columns) =>
        [.. columns.Select(column => new UseResultColumn(role, column.Header))];

    /// <summary>A proposal for each.</summary>
    public static List<Amendment[]> Each(ResultRole role, IEnumerable<Column> columns) => [.. columns.Select(column => All(role, column))];

    public override bool Replaces(string option, string value) => option == Option && ResultOptions.ParseColumn(value)?.Role == Role;
}

internal sealed record UseIndexBase(int First) : Amendment("--index-base", Numbers.Text(First));
