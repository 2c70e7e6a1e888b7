using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Uwlp.Compare.Tests;

public class FolderTests
{
    [Theory]
    [InlineData("Model", "Uwlp.Model", "")]
    [InlineData("Mip", "Uwlp.Mip", "Uwlp.Model")]
    [InlineData("Vns", "Uwlp.Vns", "Uwlp.Model")]
    [InlineData("Compare", "uwlp", "Uwlp.Mip Uwlp.Model Uwlp.Vns")]
    public void No_folder_uses_one_above_it(string project, string assembly, string references)
    {
        using var module = Load(assembly);
        var (homes, order) = (FolderOrder.Homes(project), FolderOrder.Drawn(project));

        Assert.Equal(order.Order(), homes.Values.Distinct().Order());
        Assert.DoesNotContain(module.Types.Select(FolderOrder.NameOf), name => IsOurs(name) && !homes.ContainsKey(name));
        Assert.Equal(references, string.Join(' ', module.AssemblyReferences.Select(other => other.Name).Where(IsOurs).Order()));
        Assert.True(FolderOrder.Breaches(module, homes, order) is var found && found.Count == 0, string.Join('\n', found));
    }

    [Fact]
    public void A_forbidden_reference_inside_a_method_is_found()
    {
        using var module = Load("Uwlp.Model");
        var method = module.GetType("Uwlp.Model.Solution").Methods.First(method => method.HasBody);
        var forbidden = module.GetType("Uwlp.Model.Generation.Generator").Methods.First();
        method.Body.Instructions.Insert(0, Instruction.Create(OpCodes.Call, forbidden));

        Assert.Equal(
            ["Uwlp.Model.Solution in Instances uses Uwlp.Model.Generation.Generator in Generation"],
            FolderOrder.Breaches(module, FolderOrder.Homes("Model"), FolderOrder.Drawn("Model"))
        );
    }

    private static bool IsOurs(string name) => name.StartsWith("Uwlp.", StringComparison.Ordinal);

    private static ModuleDefinition Load(string assembly) =>
        ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"));
}
