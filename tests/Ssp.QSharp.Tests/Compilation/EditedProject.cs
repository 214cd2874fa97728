using Ssp.QSharp.Compilation;

namespace Ssp.QSharp.Tests.Compilation;

internal static class EditedProject
{
    /// <summary>A compiler of the built-in project with one passage replaced.</summary>
    public static CircuitCompiler Compiler(string passage, string replacement)
    {
        Assert.Single(QSharpProject.BuiltIn.Sources, source => source.Text.Contains(passage, StringComparison.Ordinal));
        return new CircuitCompiler(new QSharpProject("edited", [.. QSharpProject.BuiltIn.Sources.Select(source =>
            source with { Text = source.Text.Replace(passage, replacement, StringComparison.Ordinal) })]));
    }
}
