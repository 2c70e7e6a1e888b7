using Example;
using Uwlp.Compare;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Statistics;
using Uwlp.Compare.Studies;
using Uwlp.Compare.Validation;
using Uwlp.Compare.Verdicts;
using Uwlp.Model;
using Uwlp.Model.Claims;
using Uwlp.Model.Formats;
using Uwlp.Vns;
using Uwlp.Vns.Algorithms;

var instance = InstanceFile.Read(args[0]);
var proof = Referee.Prove(instance, new() { TimeLimit = TimeSpan.FromMinutes(1) });
Console.WriteLine($"{proof.Solution.Cost}, optimal: {proof.IsOptimal}");

var found = new IteratedVns().Solve(instance, seed: 7).Solution;
Console.WriteLine(Verifier.Judge(instance, new Claim { Open = found.Open }).Reason);

var question = new Question(instance) { Sites = SiteLimit.AtMost(3) };
var answer = Referee.Answer(question);
Console.WriteLine($"{WarehouseLoad.Of(answer.Solution).Count(load => load.IsOverloaded)} overloaded");
PlanReport.Write(question, answer, "plan.html");

var validation = Validator.Validate(new PairFlips());
Console.WriteLine(validation);

var study = Comparison.Run(
    [InstanceSource.Of(instance)],
    new()
    {
        Algorithms = [new PairFlips(), .. Heuristics.Paper],
        Limits = new() { MaxEvaluations = 2000 },
    }
);
foreach (var standing in new StudySummary(study).Standings)
{
    Console.WriteLine($"{standing.Name}: {standing.MeanError:0.00}%");
}

return proof.IsOptimal && validation.Passed ? 0 : 1;
