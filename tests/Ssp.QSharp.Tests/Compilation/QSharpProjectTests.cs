using Ssp.Classical;
using Ssp.QSharp.Compilation;

namespace Ssp.QSharp.Tests.Compilation;

public sealed class QSharpProjectTests
{
    [Fact]
    public void BuiltIn_IsTheProjectInTheSourceTree() =>
        Assert.Equal(
            QSharpProject.Read(Path.Combine(Repository.Root, "src", "Ssp.QSharp")).Sources, QSharpProject.BuiltIn.Sources);

    [Fact]
    public void Read_FoldersNamespacesAndWindowsFiles_CompileAndExportAlike()
    {
        using var folder = new ScratchFolder();
        folder.Write("qsharp.json", "\uFEFF{}");
        folder.Write("src/Qaoa.qs", "\uFEFF// θ 🚚\r\noperation Sample(a : Double[], b : Double[], c : (Int, Int)[], "
            + "d : Double[], e : Double[], f : Double[]) : Result[] {\r\n"
            + "use q = Qubit(); Parts.My_flip.Apply(q); Own.Name.Apply(q); [MResetZ(q)] }\r\n");
        folder.Write("src/Parts/My-flip.qs", "operation Apply(q : Qubit) : Unit { X(q); }");
        folder.Write("src/Other.qs", "namespace Own.Name { operation Apply(q : Qubit) : Unit { H(q); } }");
        var compiler = new CircuitCompiler(QSharpProject.Read(folder.Root));
        var circuit = RandomCircuits.Arguments(1, 1, seed: 1);

        Gate[] expected = [new(GateKind.X, 0), new(GateKind.H, 0)];
        Assert.Equal(expected, compiler.Compile(circuit).Gates.Gates);
        Assert.Equal(
            expected, QirReader.Read(QdkEngine.Compile(new QSharpSource("Exported.qs", compiler.SourceOf(circuit)))).Gates);
    }

    [Theory]
    [InlineData(null, "SSP_QSHARP: must name a Q# project")]
    [InlineData("{\n\"license\" }", "qsharp.json: line 2: this is not valid JSON")]
    [InlineData("""{"dependencies": {"Other": {"path": "../other"}}}""", "qsharp.json: dependencies:")]
    public void Read_BadManifest_SaysWhy(string? manifest, string message)
    {
        using var folder = new ScratchFolder();
        folder.Write("src/Qaoa.qs", "");
        if (manifest is not null)
        {
            folder.Write("qsharp.json", manifest);
        }

        Assert.Contains(
            message, Assert.Throws<InputException>(() => QSharpProject.Read(folder.Root)).Message, StringComparison.Ordinal);
    }
}
