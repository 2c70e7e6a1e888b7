// Built against release 1.0.0. Prints the public surface, or else what the four libraries answer. The arguments are tests/fixtures,
// and a folder that the release fills and today's assemblies must accept.
using Consumer;
using Example;
using Uwlp.Compare;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Statistics;
using Uwlp.Compare.Storage;
using Uwlp.Compare.Studies;
using Uwlp.Compare.Validation;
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

IHeuristic[] heuristics = [new Descent(), new BasicVns(), new ReducedVns(3), new IteratedVns(), new TabuSearch(), new PairFlips()];
Instance[] instances =
[
    Generator.Euclidean(20, 40, seed: 1, clusters: 3),
    Generator.KoerkelGhosh(15, 15, seed: 2),
    Generator.Sparse(16, 30, seed: 3, lanes: 4),
    Instance.Create("by hand", [3, 4.5m], 3, (warehouse, customer) => warehouse == customer ? null : warehouse + customer),
    InstanceFile.Read(Path.Combine(fixtures, "1", "instance.json")),
];
foreach (var instance in instances)
{
    Console.WriteLine($"{instance.ContentHash} {instance.AbsentLanes} {instance.FixedCost(0)} {instance.ServiceCost(1, 0)}");
    foreach (var format in Enum.GetValues<InstanceFormat>().Take(4))
    {
        using var text = new StringWriter();
        InstanceFile.Write(instance, format, text);
        Console.WriteLine($"{format} {text.ToString().Length}");
    }

    foreach (var engine in (Engine[])[Engine.Bnb, Engine.CpSat, Engine.Highs])
    {
        var proof = Prover.Prove(instance, new() { Engine = engine, Threads = 1 });
        Console.WriteLine($"{proof.Engine} {proof.Solution.Cost} {proof.LowerBound} {proof.IsOptimal}");
    }

    foreach (var heuristic in heuristics)
    {
        var (solution, evaluations, _, improvements, _) = heuristic.Solve(instance, seed: 5, new() { MaxEvaluations = 300 });
        var verdict = Verifier.Judge(instance, new Claim { Open = solution.Open, Cost = StatedCost.Parse($"{solution.Cost}") }).Verdict;
        Console.WriteLine($"{heuristic.Name} {solution.Cost} {evaluations} {improvements.Count} {verdict}");
    }
}

Console.WriteLine(Validator.Validate(new PairFlips()).Passed);

// With glibc, the great-circle costs of these tables are not today's.
var sines = InstanceFile.Read(Path.Combine(fixtures, "1", "sines"));
var whatIf = new Scenario(sines, open: [3, 1], closed: [0]);
var (certificate, answer, parts, folder) = (In("what-if.cert"), In("solution.json"), In("proof"), In("study"));
if (!File.Exists(certificate))
{
    Referee.Prove(whatIf.Instance, new() { CertificatePath = certificate });
    SolutionFile.Write(Referee.Prove(sines).Solution, answer);
}

var optimum = Certificate.Check(whatIf.Instance, certificate).Optimum ?? throw new InvalidDataException("The certificate is refused.");
Console.WriteLine($"{optimum.Cost} {optimum.Instance.ContentHash} {string.Join(' ', whatIf.ToOriginal(optimum).OpenNames)}");
Console.WriteLine(Verifier.JudgeByCertificate(whatIf.Instance, certificate).Verdict);
Console.WriteLine(Verifier.Judge(sines, SolutionFile.Read(answer, sines).Claim).Verdict);
Console.WriteLine(Referee.Prove(sines, new() { Split = new(parts) { Parts = 4 }, Start = Solution.Of(sines, [0]) }).Solution.Cost);
Console.WriteLine($"{SplitProof.IsIn(parts)} {SplitProof.Merge(parts, sines).IsOptimal}");

var study = Comparison.Run(
    [InstanceSource.Of(sines), .. InstanceSource.Find([Path.Combine(fixtures, "1", "sparse.txt")])],
    new()
    {
        Algorithms = heuristics,
        Runs = 3,
        Limits = new() { MaxEvaluations = 500 },
        Folder = folder,
    }
);
Console.WriteLine($"{study.Unreadable.Count} unreadable");
var summary = new StudySummary(StudyFolder.Load(folder));
ReportFiles.Write(summary, folder);
foreach (var (name, meanError, _, meanRank, solved, runs, failures) in summary.Standings)
{
    Console.WriteLine($"{name} {meanError:0.000000} {meanRank} {solved} {runs} {failures}");
}

string In(string name) => Path.Combine(stored, name);
