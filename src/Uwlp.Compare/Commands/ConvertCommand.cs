using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;

namespace Uwlp.Compare.Commands;

internal sealed class ConvertCommand : Subcommand
{
    private readonly Argument<string?> path = ReadingOptions.InstanceArgument();
    private readonly Argument<string?> target = Define.Optional("OUT", "The same as --out.");
    private readonly InstanceOutput output = new();
    private readonly ReadingOptions reading = new();

    public ConvertCommand()
        : base(
            "convert",
            "Write an instance in another format, or export its Balinski model for other solvers.",
            "network.xlsx --out network.json",
            "cap71.txt --out cap71.mps",
            "cap71.txt --format csv --out tables"
        )
    {
        Add(path);
        Add(target);
        Takes([.. output.All, .. reading.All]);
    }

    public override ExitCode Run(Invocation call)
    {
        var (to, format) = output.Destination(call, call.Get(target), otherwise: null);
        var instance = reading.Read(call, call.Get(path));
        if (
            format is InstanceFormat.OrLibrary or InstanceFormat.UflLib
            && instance.Warehouses.Index().Any(site => site.Item.Name != InstanceBuilder.Number(site.Index))
        )
        {
            call.Terminal.Note(
                "note: This format has no names or coordinates; warehouses and customers keep their order. JSON keeps everything."
            );
        }

        if (!InstanceFile.HoldsLimit(instance, format))
        {
            call.Warn($"This format has no place for the limit of {instance.Sites}, so what is written is another problem. JSON keeps it.");
        }

        InstanceOutput.Write(call, instance, to, format);
        return ExitCode.Done;
    }
}
