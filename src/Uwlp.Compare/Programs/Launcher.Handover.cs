using Uwlp.Model.Formats.Layouts;

namespace Uwlp.Compare.Programs;

internal sealed partial class Launcher
{
    /// <summary>One instance, in each of the forms that the program may want. Runs may be made from several threads.</summary>
    internal sealed class Handover : IDisposable
    {
        private readonly Launcher owner;
        private readonly Instance instance;

        /// <summary>As the user has it; empty if it cannot be given so.</summary>
        private readonly List<InstanceCopy> own;
        private readonly InstanceCopy styled;

        /// <summary>As <c>convert</c> writes it, which programs written for this tool may rely on.</summary>
        private readonly InstanceCopy? bare;
        private readonly Lock gate = new();
        private string? optimum;
        private volatile InstanceCopy? chosen;

        public Handover(Launcher owner, Instance instance)
        {
            (this.owner, this.instance) = (owner, instance);
            styled = Written(isBare: false);
            bare = !Program.HasOwnStyle && owner.style.Value is not null ? Written(isBare: true) : null;
            own = OwnForms();

            InstanceCopy Written(bool isBare) =>
                new(
                    "instance" + owner.Extension,
                    path => WholeFile.WriteText(path, writer => owner.Write(instance, isBare, writer), durable: false)
                );
        }

        private ExternalProgram Program => owner.program;

        private Way Current => new(chosen ?? own.FirstOrDefault() ?? (owner.wantsBareFiles ? bare : null) ?? styled, owner.WantsOptimum);

        /// <summary>Whether the user's file is in the format that we would write, so that a wrong answer to it is the program's fault.</summary>
        private bool IsOrLibrary =>
            instance is { Account.Original: { Options.Tables.IsEmpty: true } original }
            && instance.Account.LayoutName == Layout.OrLibrary.Name
            && instance.Account.Doubts.Count == 0
            && own.Count == 1
            && original.Options.Layout is null;

        public Printout Run(long seed, SearchLimits limits, CancellationToken cancellation)
        {
            var (way, attempt) = (Current, new Attempt(seed, limits, cancellation));
            var first = Try(way, attempt);
            if (first.Grade == Grade.Sound || cancellation.IsCancellationRequested)
            {
                chosen ??= own.Count > 0 ? way.InstanceCopy : null;
                return first.Printout;
            }

            if (own.Count > 0)
            {
                Settle(way, first, attempt);
            }
            else if (first.Grade < Grade.Unchecked && !first.Printout.WasStopped)
            {
                owner.Inquire(seed, limits, cancellation);
            }

            return Current == way ? first.Printout : Try(Current, attempt).Printout;
        }

        /// <summary>Makes exactly one run, and tries no other form if that goes wrong.</summary>
        public Printout RunAsItIs(long seed, SearchLimits limits, CancellationToken cancellation) =>
            Try(Current, new(seed, limits, cancellation)).Printout;

        /// <summary>Tries the program on this instance as a probe, and records whether it needs the optimum.</summary>
        public bool PrefersBareFile(long seed, SearchLimits limits, CancellationToken cancellation)
        {
            var attempt = new Attempt(seed, limits, cancellation);
            var way = new Way(styled, owner.WantsOptimum);
            var first = Try(way, attempt);
            var (best, graded) = Choose(
                way,
                first,
                first.Grade is Grade.Failed or Grade.Wrong && bare is not null ? [bare] : [],
                attempt
            );
            if (graded.Grade > Grade.Failed)
            {
                owner.wantsOptimum ??= best.WithOptimum;
            }

            return best.InstanceCopy == bare;
        }

        /// <summary>Sets the text of the <c>.opt</c> file, should the program need one. Comes before the first run.</summary>
        public void PassOffAsOptimum(string text) => optimum = text;

        public void Dispose() => own.Append(styled).Append(bare).ToList().ForEach(copy => copy?.Dispose());

        private List<InstanceCopy> OwnForms()
        {
            if (Program.AskedLayout is not null)
            {
                return [];
            }

            if (Program.InstanceLike is { } like)
            {
                return instance.Account.Original is { IsAltered: false } same && same.Path == Path.GetFullPath(like)
                    ? [InstanceCopy.Of(same)[^1]]
                    : [];
            }

            if (Program.AskedFormat is not null || (instance.Account.Original is null && instance.Account.Files.Count < 2))
            {
                return [];
            }

            var obstacle = instance.Account.Original switch
            {
                null => "it is put together from several files",
                { IsAltered: true } => "options change its costs",
                { OpenContent: null } when owner.convention.IsFed || Program.InstanceAt is not null => "it is a folder",
                _ => null,
            };
            if (instance.Account.Original is { } original && obstacle is null)
            {
                return InstanceCopy.Of(original);
            }

            owner.Tell($"{Program.Name} gets {instance.Name} as an OR-Library file, since {obstacle}.");
            return [];
        }

        /// <summary>Decides, at the first run that is not sound, in which form the user's instance is given from now on.</summary>
        private void Settle(Way way, GradedRun first, Attempt attempt)
        {
            lock (gate)
            {
                if (chosen is not null || way != Current)
                {
                    return;
                }

                List<InstanceCopy> others =
                    bare is null || first.Grade == Grade.Unread ? []
                    : first is { Grade: Grade.Failed, Printout.WasStopped: false } ? [.. own.Skip(1), bare, styled]
                    : IsOrLibrary ? []
                    : [bare];

                // A program that runs on the probe without an optimum is never shown a real one.
                if (first is { Grade: Grade.Failed, Printout.WasStopped: false } && owner.wantsOptimum is null)
                {
                    owner.Inquire(attempt.Seed, attempt.Limits, attempt.Cancellation);
                    (way, first) = way == Current ? (way, first) : (Current, Try(Current, attempt));
                    others = first.Grade is Grade.Sound or Grade.Unread ? [] : others;
                }

                var (best, graded) = Choose(way, first, others, attempt);
                owner.wantsOptimum ??= first.Printout.WasStopped && graded.Grade == Grade.Failed ? null : best.WithOptimum;
                chosen = best.InstanceCopy;
                if (chosen != own[0])
                {
                    var trouble =
                        first.Printout.Failure
                        ?? (first.Grade == Grade.Unchecked ? "its solution is dearer" : "its answer is missing or wrong");
                    owner.Tell(
                        $"{Program.Name} fails on {own[0].Name} as it is ({trouble}), so it gets that instance {(own.Contains(chosen) ? "unpacked" : "rewritten as an OR-Library file")}."
                    );
                }
            }
        }

        /// <summary>The first of the ways that the program does best with. The optimum is offered only if all fail without it.</summary>
        private (Way Way, GradedRun GradedRun) Choose(Way way, GradedRun first, List<InstanceCopy> others, Attempt attempt)
        {
            var best = (Way: way, GradedRun: first);
            Consider(others, way.WithOptimum);
            if (best.GradedRun is { Grade: Grade.Failed, Printout.WasStopped: false } && owner.wantsOptimum is null)
            {
                Consider([way.InstanceCopy, .. others], withOptimum: true);
            }

            // A program that fails now and then has not failed because of its file.
            if (best.Way != way && Try(way, attempt) is var again && !best.GradedRun.Beats(again))
            {
                return (way, again);
            }

            if (best.Way.WithOptimum)
            {
                owner.Tell(
                    $"{Program.Name} fails without a .opt file beside the instance, so it gets one, and can read the optimum there."
                );
            }

            return best;

            void Consider(List<InstanceCopy> copies, bool withOptimum)
            {
                foreach (
                    var other in copies.TakeWhile(
                        (_, tried) =>
                            !attempt.Cancellation.IsCancellationRequested
                            && (tried == 0 || best.GradedRun.Grade is Grade.Failed or Grade.Wrong)
                    )
                )
                {
                    var graded = Try(new(other, withOptimum), attempt);
                    best = graded.Beats(best.GradedRun) ? (new(other, withOptimum), graded) : best;
                }
            }
        }

        private GradedRun Try(Way way, Attempt attempt)
        {
            string? beside = null;
            if (way.WithOptimum)
            {
                lock (gate)
                {
                    beside = optimum ??= OptimumFile.Of(instance, attempt.Cancellation);
                }
            }

            try
            {
                return GradedRun.Of(
                    owner.runner.Run(way.InstanceCopy, beside, attempt.Seed, attempt.Limits, attempt.Cancellation),
                    instance,
                    Program.Output
                );
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new InputException(
                    Program.Name,
                    $"the files of a run cannot be made or read ({error.Message.TrimEnd('.')})",
                    $"Check its paths, and that {Path.GetTempPath()} has room."
                );
            }
        }

        private sealed record Way(InstanceCopy InstanceCopy, bool WithOptimum);

        private sealed record Attempt(long Seed, SearchLimits Limits, CancellationToken Cancellation);
    }
}
