namespace SlpgPS.Binding;

/// <summary>Gives a command its cancellation, progress and verbose output, and turns the libraries' errors into error records.</summary>
public abstract class SlpgCmdlet : PSCmdlet, IDisposable
{
    private static int activities;
    private readonly CancellationTokenSource stopping = new();
    private readonly int activity = 7000 + (Interlocked.Increment(ref activities) % 1000);
    private Session? session;
    private Action? process;
    private bool showsProgress;

    static SlpgCmdlet() => Vocabulary.Current = new PowerShellVocabulary();

    private protected virtual int? Threads => null;

    public void Dispose()
    {
        stopping.Dispose();
        GC.SuppressFinalize(this);
    }

    internal bool Has(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    internal void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            WriteWarning(warning);
        }
    }

    protected sealed override void BeginProcessing()
    {
        bool verbose = Has("Verbose") || GetVariableValue("VerbosePreference") is not ActionPreference.SilentlyContinue;
        session = new Session
        {
            ThreadLimit = Threads ?? int.MaxValue,
            Cancellation = stopping.Token,
            OnProgress = ShowProgress,
            OnVerbose = verbose ? WriteVerbose : null,
        };
        Run(Start);
    }

    protected sealed override void ProcessRecord() => Run(process ??= Take);

    protected sealed override void EndProcessing()
    {
        Run(Finish);
        if (showsProgress)
        {
            WriteProgress(
                new ProgressRecord(activity, MyInvocation.MyCommand.Name, "Done")
                {
                    RecordType = ProgressRecordType.Completed,
                }
            );
        }
    }

    protected sealed override void StopProcessing()
    {
        try
        {
            stopping.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // Ctrl+C arrives on another thread, and the command may have just ended.
        }
    }

    private protected virtual void Start() { }

    /// <summary>Called for each piped object, or once if nothing is piped.</summary>
    private protected virtual void Take() { }

    private protected virtual void Finish() { }

    private protected void WriteResult(SolverResult result)
    {
        Warn(result.Warnings);
        WriteObject(result);
    }

    private protected void RequireAtMostOne(params string[] parameters)
    {
        if (Array.FindAll(parameters, Has) is [var first, var second, ..])
        {
            throw Errors.Conflict(
                $"-{first} and -{second} cannot be used together. Give one of -{string.Join(", -", parameters)}."
            );
        }
    }

    private protected void Forbid(string subject, params string[] parameters)
    {
        if (Array.Find(parameters, Has) is { } given)
        {
            throw Errors.Conflict($"-{given} does not apply to {subject}. Leave it out.");
        }
    }

    private void Run(Action step)
    {
        try
        {
            using Session.Scope scope = session!.Enter();
            step();
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception exception) when (Errors.ToRecord(exception) is { } record)
        {
            ThrowTerminatingError(record);
        }
    }

    private void ShowProgress(string status, double fraction)
    {
        showsProgress = true;
        WriteProgress(
            new ProgressRecord(activity, MyInvocation.MyCommand.Name, status)
            {
                PercentComplete = fraction >= 0 ? (int)Math.Clamp(100 * fraction, 1, 100) : -1,
            }
        );
    }
}
