using System.CommandLine;

namespace Ssp.Host.Cli;

/// <summary>A top-level command. Every class that implements this becomes one.</summary>
internal interface ISspCommand
{
    Command Build();
}
