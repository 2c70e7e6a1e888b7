// Built against release 1.1.0, and uses what that release added. It is called as the program of release 1.0.0 is.
using Consumer;
using Uwlp.Compare;
using Uwlp.Compare.Importing;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Statistics;
using Uwlp.Compare.Storage;
using Uwlp.Compare.Studies;
using Uwlp.Compare.Verdicts;
using Uwlp.Mip;
using Uwlp.Mip.Splitting;
using Uwlp.Model;
using Uwlp.Model.Certificates;
using Uwlp.Model.Claims;
using Uwlp.Model.Formats;
using Uwlp.Model.Generation;
using Uwlp.Vns;
using Uwlp.Vns.Algorithms;

if (args is not [var fixtures, var stored])
{
    Surface.Print();
    return;
}

var oneThread = new ProofOptions { Engine = Engine.Bnb, Threads = 1 };
var iberia = InstanceFile.Read(Fixture("formula.json"));
var limited = InstanceFile.Read(Fixture("limited.json"));
var byLanes = Instance.FromLanes("by lanes", [3, 4.5m, 2], 3, [(0, 0, 1), (1, 0, 2.25m), (1, 1, 0), (2, 1, 7), (2, 2, 1), (0, 2, 3)]);

// Each way to hold lanes.
Instance[] instances =
[
    byLanes,
    iberia,
    limited,
    InstanceFile.Read(Fixture("formula.json"), new() { MaxPairs = 100 }),
    InstanceFile.Read(Fixture("formula.json"), new() { MaxDistance = 350 }),
    InstanceFile.Read(Fixture("network.json"), new() { MaxPairs = 2000 }),
    Generator.Regions(60, 100, seed: 2, borders: 2),
    Generator.Reach(80, 80, seed: 3),
];
foreach (var instance in instances)
{
    Console.WriteLine($"{instance.ContentHash} {instance.LaneCount} {instance.Sites} {instance.Capacity(0)} {instance.Distance(1, 0)}");
    Console.WriteLine($"{instance.Warnings.Length} {instance.Suggestions.Count} {string.Join(' ', instance.LanesOfCustomer(1))}");
    Console.WriteLine(string.Join(' ', instance.LanesOfWarehouse(1)));
    var proof = Prover.Prove(instance, oneThread);
    Console.WriteLine($"{proof.Solution.Cost} {proof.LowerBound} {proof.IsOptimal}");
    Console.WriteLine(Prover.Prove(instance, oneThread with { GapPercent = 5 }) is { IsOptimal: true } or { IsWithinGap: true });
    if (instance.Sites is null)
    {
        var run = new TabuSearch().Solve(instance, seed: 5, new() { MaxEvaluations = 2000 });
        Console.WriteLine($"{run.Solution.Cost} {run.Evaluations}");
    }
}

Question[] questions =
[
    new(iberia) { Sites = SiteLimit.AtMost(3) },
    new(iberia) { Sites = SiteLimit.Exactly(5), Open = [2], Closed = [0] },
    new(iberia) { Open = [6], Closed = [1] },
    new(limited) { Sites = SiteLimit.Exactly(2) },
];
foreach (var question in questions)
{
    var answer = Referee.Answer(question);
    var second = Prover.Answer(question, new() { Engine = Engine.Highs, Threads = 1 });
    var verdict = Verifier.Judge(question, new Claim { Open = answer.Solution.Open }).Verdict;
    Console.WriteLine($"{question.Sites} {answer.Solution.Cost} {second.Solution.Cost} {verdict}");
    Console.WriteLine(string.Join(' ', WarehouseLoad.Of(answer.Solution)));
}

var curve = Referee.Curve(new(InstanceFile.Read(Fixture("formula.json"), new() { MaxDistance = 350 })), 2, 5);
Console.WriteLine(string.Join(", ", curve.Select(point => $"{point.Sites} {point.IsInfeasible} {point.Proof?.Solution.Cost}")));
Console.WriteLine(string.Join(", ", Prover.Curve(new(byLanes), 1, 3).Select(point => point.Proof?.Solution.Cost)));
PlanReport.Write(questions[0], Referee.Answer(questions[0]), In("plan.html"));
PlanReport.WriteMap(questions[0], Referee.Answer(questions[0]), In("plan.svg"));
Console.WriteLine($"{File.ReadAllText(In("plan.html")).Contains("Getafe")} {File.ReadAllText(In("plan.svg")).Contains("Getafe")}");

// The release stores these, and half a split proof. Whoever comes second finds them.
var whatIf = new Scenario(limited, open: [3], closed: [8]);
var isFirst = !File.Exists(In("limit.cert"));
if (isFirst)
{
    Referee.Answer(questions[0], new() { CertificatePath = In("limit.cert") });
    Referee.Prove(whatIf.Instance, new() { CertificatePath = In("what-if.cert") });
    var half = new SplitOptions(In("half")) { Parts = 4, Shard = new(1, 2) };
    Referee.Prove(limited, oneThread with { Split = half, CertificatePath = In("joined.cert") });
}

Console.WriteLine(Certificate.CheckAnswer(questions[0], In("limit.cert")).Optimum?.Cost);
Console.WriteLine($"{Verifier.JudgeByCertificate(questions[0], In("limit.cert")).Verdict}");
Console.WriteLine($"{Verifier.JudgeByCertificate(new Question(iberia), In("limit.cert")).Verdict}");
var optimum = Certificate.Check(whatIf.Instance, In("what-if.cert")).Optimum ?? throw new InvalidDataException("It is refused.");
Console.WriteLine($"{whatIf.Instance.Sites} {whatIf.Instance.ContentHash} {optimum.Cost} {whatIf.ToOriginal(optimum).Cost}");

var parts = In(isFirst ? "whole" : "half");
Referee.Prove(limited, oneThread with { Split = new(parts) { Parts = 4 }, CertificatePath = In("joined.cert") });
var merged = SplitProof.Merge(parts, limited, In("merged.cert"));
Console.WriteLine($"{merged.IsOptimal} {merged.Parts?.Missing} {Certificate.Check(limited, In("merged.cert")).Optimum?.Cost}");

File.WriteAllText(In("results.csv"), "instance,GA,SA best,SA mean\ndense,13600,13537,13590.5\ntowns,300000,290774.86,296590.4\n");
var sources = InstanceSource.Find([Fixture("dense.txt"), Fixture("towns.txt")]);
var imported = ImportedResults.ReadFor(sources, [In("results.csv")], new() { Columns = [(ResultRole.Instance, "instance")] });
Console.WriteLine($"{string.Join(' ', imported.Algorithms)} {imported.Warnings.Count} {imported.Suggestions.Count}");
Comparison.Run(
    sources,
    new()
    {
        Algorithms = [new ReducedVns(), new TabuSearch()],
        Runs = 3,
        Limits = new() { MaxEvaluations = 60 },
        Imported = imported,
        Folder = In("study"),
    }
);
foreach (var (name, meanError, _, meanRank, solved, runs, failures) in new StudySummary(StudyFolder.Load(In("study"))).Standings)
{
    Console.WriteLine($"{name} {meanError:0.000000} {meanRank} {solved} {runs} {failures}");
}

string Fixture(string name) => Path.Combine(fixtures, "7e7a66d", name);

string In(string name) => Path.Combine(stored, name);
