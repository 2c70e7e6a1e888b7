using Uwlp.Compare.Reports.Charts;
using static System.FormattableString;
using static Uwlp.Compare.Reports.Html;

namespace Uwlp.Compare.Reports;

/// <summary>Lays a plan out as a page. It reads without its script, which adds zooming, sorting and quicker names on hover.</summary>
internal sealed class PlanPage(AnsweredQuestion answer)
{
    /// <summary>As in <c>plan.css</c>.</summary>
    private const int PrintedRows = 200;

    private readonly Instance instance = answer.Solution.Instance;
    private readonly PlanNarrative words = new(answer);
    private readonly SolutionTable table = new(answer.Solution);
    private readonly SolutionMap? map = SolutionMap.CanDraw(answer.Solution.Instance) ? new(answer.Solution) : null;

    public string Render(Detail detail)
    {
        var isOver = answer.Capacities?.Overloaded.Count > 0;
        return $"""
            {Head($"Warehouse plan: {instance.Name}", "plan.css")}
            <body>
            <header>
            <p class="kicker">Warehouse plan · {Escape(instance.Name)}</p>
            <h1>{Escape(words.Headline)}</h1>
            <p class="badges"><span class="{(answer.Proof.IsOptimal ? "good" : "doubt")}">{Escape(words.Status)}</span>{(
                isOver ? " <span class=\"bad\">Over capacity</span>" : ""
            )}</p>
            <div class="verdict">{Each("p", words.Verdict())}</div>
            </header>
            {Callout(
                isOver ? "bad" : "plain",
                "Capacities",
                answer.Capacities is { } verdict ? [string.Join(' ', verdict.Sentences(Figure.Grouped))] : []
            )}
            {Callout("doubt", "Warning: check the input", instance.Warnings)}
            {Costs()}
            {Map(detail)}
            {Curve()}
            {Sites(detail)}
            <section class="small"><h2>How the input was read</h2><ul>{Each("li", words.Reading())}</ul></section>
            <section class="small"><h2>The proof</h2><ul>{Each("li", words.Evidence())}</ul></section>
            <script>{Asset("report.js")}{Asset("plan.js")}</script>
            </body>
            </html>

            """;
    }

    private static string Callout(string tone, string title, IReadOnlyList<string> texts) =>
        texts.Count == 0 ? "" : $"<aside class=\"{tone}\"><h2>{title}</h2>{Each("p", texts)}</aside>";

    private static double Share(decimal part, decimal whole) => whole == 0 ? 0 : 100 * (double)part / (double)whole;

    private string Costs()
    {
        var (total, fixedCost) = (answer.Solution.Cost.Value, table.Rows.Sum(row => row.Fixed));
        var share = Math.Round(Share(fixedCost, total), 1);
        var rest = total == 0 ? 0 : 100 - share;
        return Invariant(
            $"""
            <section class="costs">
            <dl>
            <div><dt>Total cost</dt><dd>{words.Money(total)}</dd></div>
            <div><dt><i class="fixed"></i>Fixed cost, {share:0.#}%</dt><dd>{words.Money(fixedCost)}</dd></div>
            <div><dt><i class="service"></i>Service cost, {rest:0.#}%</dt><dd>{words.Money(total - fixedCost)}</dd></div>
            <div><dt>Open warehouses</dt><dd>{Numbers.Grouped(table.Rows.Count)} <small>of {Numbers.Grouped(
                instance.WarehouseCount
            )}</small></dd></div>
            </dl>
            <div class="split"><i class="fixed" style="width:{share:0.#}%"></i><i class="service" style="width:{rest:0.#}%"></i></div>
            </section>
            """
        );
    }

    private string Map(Detail detail)
    {
        return map is null
            ? ""
            : $"""
                <section><figure class="atlas">
                <h2>Who serves whom</h2>
                <div class="frame">{map.ToElement(detail)}</div>
                <ul class="legend">{string.Concat(map.Keys.Select(Key))}</ul>
                <figcaption>{Escape(string.Join(' ', map.Notes(detail)))}</figcaption>
                </figure></section>
                """;

        static string Key(MapKey key) =>
            Invariant(
                $"<li><svg {(key.IsToScale ? "class=\"sized\" " : "")}style=\"--size:{2 * key.Radius:0.##}\" viewBox=\"{-key.Radius:0.##} {-key.Radius:0.##} {2 * key.Radius:0.##} {2 * key.Radius:0.##}\">{key.Symbol}</svg>{Escape(key.Text)}</li>"
            );
    }

    private string Curve()
    {
        if (answer.Curve is not { } curve)
        {
            return "";
        }

        var text = curve.ToText(words.Money);
        var hollow = curve.Points.Any(point => point.Proof is { IsOptimal: false })
            ? " A hollow point is not proven optimal, and its dashed line reaches down to the lower bound."
            : "";
        return $"""
            <section class="curve"><figure>
            <h2>{text.Title}</h2>
            <div class="wide">{CurveChart.Draw(curve.Points, curve.Cheapest.Sites, 1000, 340)}</div>
            <div class="narrow">{CurveChart.Draw(curve.Points, curve.Cheapest.Sites, 400, 300)}</div>
            <figcaption>Each point is the best plan found with that many warehouses, and need not keep those of its neighbours.{hollow}</figcaption>
            </figure>
            <div class="rows">{Table(text)}</div>
            <div class="note">{Each("p", text.Notes)}</div></section>
            """;
    }

    private string Sites(Detail detail)
    {
        var (all, fills) = (table.Rows, map?.NamesAll(detail) == true);
        var shown = all.OrderByDescending(row => row.Load.IsOverloaded).ThenByDescending(row => row.Load.Load).Take(detail.Rows).ToList();
        var longest = all.Max(row => row.Load.Load);
        string[] headings =
        [
            "warehouse",
            "serves",
            "customers",
            "load",
            .. table.HasCapacities ? ["capacity", "used"] : (string[])[],
            "fixed cost",
            "service cost",
        ];
        var sums = Cells([
            Numbers.Grouped(instance.CustomerCount),
            Figure.Grouped(all.Sum(row => row.Load.Load)),
            .. table.HasCapacities ? ["", ""] : (string[])[],
            words.Money(all.Sum(row => row.Fixed)),
            words.Money(all.Sum(row => row.Service)),
        ]);
        string?[] notes =
        [
            shown.Count < all.Count
                ? $"The table shows {Numbers.Grouped(shown.Count)} of the {Numbers.Grouped(all.Count)} open warehouses: any that are overloaded, and then the busiest. The total is of all."
                : null,
            shown.Count < all.Count || (!fills && shown.Exists(row => row.Customers.Count > detail.Listed))
                ? "To list every customer, write the plan with --solution-out plan.csv."
                : null,
        ];
        return $"""
            <section class="sites"><h2>Open warehouses</h2>
            <div class="rows"><table>
            {Headings(headings, textColumns: 2)}
            <tbody>{string.Concat(shown.Select(Row))}</tbody>
            <tfoot><tr><td>total<td>{sums}</tfoot>
            </table></div>
            <div class="note">{Each("p", notes.OfType<string>())}{(
                shown.Count > PrintedRows ? $"<p class=\"printed\">Only the first {PrintedRows} rows are printed.</p>" : ""
            )}</div></section>
            """;

        // End tags that HTML lets go unwritten are a tenth of a large page.
        static string Cells(IEnumerable<string> cells) => string.Concat(cells.Select(cell => $"<td>{cell}"));

        string Row(SolutionTable.OpenWarehouse row) =>
            $"\n<tr{(row.Load.IsOverloaded ? " class=\"over\"" : "")}>"
            + Cells([
                detail.Name(row.Name),
                Customers(row),
                Numbers.Grouped(row.Customers.Count),
                Figure.Grouped(row.Load.Load) + Bar(row.Load),
                .. table.HasCapacities ? [Figure.Or(row.Load.Capacity, Figure.Grouped), Used(row.Load)] : (string[])[],
                words.Money(row.Fixed),
                words.Money(row.Service),
            ]);

        // A bar is full at the capacity where the input has capacities, and otherwise at the greatest load.
        string Bar(WarehouseLoad load) =>
            (table.HasCapacities ? load.Capacity : longest) is { } full
                ? Invariant($"<i style=\"--part:{(load.IsOverloaded ? 100 : Share(load.Load, full)):0}%\"></i>")
                : "<i></i>";

        // An overload never reads as 100%.
        static string Used(WarehouseLoad load) =>
            load.Capacity is > 0 and var capacity
                ? $"{Figure.Whole(Math.Max(load.IsOverloaded ? 101 : 0, Math.Round(Share(load.Load, capacity))))}%"
            : load.IsOverloaded ? "over"
            : "-";

        // Where the page has no room for the names twice, the script takes the rest from the map.
        string Customers(SolutionTable.OpenWarehouse row)
        {
            const int AtOnce = 3;
            var (count, names) = (row.Customers.Count, row.Customers.Take(detail.Listed).Select(detail.Name).ToList());
            var start = $"{string.Join(", ", names.Take(AtOnce))} and {Numbers.Grouped(count - AtOnce)} more";
            return count == 0 ? "nobody"
                : count == names.Count && count <= (all.Count <= 20 ? 12 : AtOnce + 1) ? string.Join(", ", names)
                : count == names.Count ? $"<details><summary>{start}</summary>{string.Join(", ", names.Skip(AtOnce))}</details>"
                : fills
                    ? Invariant(
                        $"<details data-site=\"{row.Load.Warehouse}\"><summary>{Numbers.Count(count, "customer")}</summary></details>"
                    )
                : start;
        }
    }
}
