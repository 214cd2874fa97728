namespace Ssp.Host.Cli;

/// <summary>The exit codes that scripts rely on.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A plan breaks a rule, or some tasks failed.</summary>
    public const int AnswerIsNo = 1;

    public const int BadInput = 2;

    public const int ServiceFailed = 3;

    /// <summary>A fault in ssp itself.</summary>
    public const int InternalError = 70;

    public const int Interrupted = 130;
}
