using Ssp.QSharp.AzureQuantum;
using Ssp.QSharp.AzureQuantum.Journal;

namespace Ssp.Host.Cli;

/// <summary>What a batch gives a task that runs on IonQ: a journal that outlives its node, and the whole job's budget.</summary>
internal sealed record BatchScope(Func<IJournalStore> OpenJournal, IBudget Budget);
