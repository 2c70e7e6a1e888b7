using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Certificates.Kernels;

/// <summary>Chooses the kernel for a proof.</summary>
internal static class FastKernel
{
    public static CheckerKernel For(Problem problem) => new(problem);
}
