using System.Reflection;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>The hot methods of the search on a table are never precompiled, since they are made for the processor at hand.</summary>
internal static class DenseCode
{
    /// <summary>Compiles them, for as long as the caller has nothing better to do.</summary>
    public static void Compile(Func<bool> isIdle)
    {
        Type[] types =
        [
            typeof(DenseBound),
            typeof(DenseAscent),
            typeof(DenseState),
            typeof(Scarcity),
            RowKernels.ClassFor<short>(),
            RowKernels.ClassFor<byte>(),
        ];
        foreach (var type in types)
        {
            var arguments = Array.ConvertAll(type.GenericTypeArguments, argument => argument.TypeHandle);
            foreach (
                var method in type.GetMethods(
                    BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly
                )
            )
            {
                if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization) && isIdle())
                {
                    RuntimeHelpers.PrepareMethod(method.MethodHandle, arguments);
                }
            }
        }
    }
}
