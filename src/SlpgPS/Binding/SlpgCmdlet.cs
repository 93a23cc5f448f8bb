using System.Reflection;

namespace SlpgPS.Binding;

/// <summary>
/// Gives a command its cancellation, progress and verbose output, and turns the libraries' errors into error records.
/// </summary>
public abstract class SlpgCmdlet : PSCmdlet, IDisposable
{
    // Commands in one pipeline need progress bars of their own, away from the low ids that scripts use.
    private const int FirstActivity = 7000;
    private const int ActivityIds = 1000;

    private static int activities;
    private readonly CancellationTokenSource stopping = new();
    private readonly int activity = FirstActivity + (Interlocked.Increment(ref activities) % ActivityIds);
    private Session? session;
    private bool showsProgress;

    static SlpgCmdlet()
    {
        Vocabulary.Current = new PowerShellVocabulary();
        Session.Attendant = PropertyWork.Run;
    }

    private protected virtual int? Threads => null;

    public void Dispose()
    {
        Release();
        stopping.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Whether the caller gave a parameter.</summary>
    internal bool Has(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>A warning quotes the user's data, which must not drive the terminal.</summary>
    internal new void WriteWarning(string text) => base.WriteWarning(Wording.Visible(text));

    internal void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            WriteWarning(warning);
        }
    }

    internal void WriteResult(SolverResult result)
    {
        Warn(result.Warnings);
        WriteObject(result);
    }

    internal void Forbid(string subject, params string[] parameters)
    {
        string? given = Array.Find(parameters, Has);
        if (given is not null)
        {
            throw Errors.Conflict($"-{given} does not apply to {subject}. Leave it out.");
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
            OnVerbose = verbose ? text => WriteVerbose(Wording.Visible(text)) : null,
        };
        Run(RefuseConflicts);
        Run(Start);
    }

    protected sealed override void ProcessRecord() => Run(Take);

    protected sealed override void EndProcessing()
    {
        Run(Finish);
        if (showsProgress)
        {
            ProgressRecord done = Progress("Done");
            done.RecordType = ProgressRecordType.Completed;
            WriteProgress(done);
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

    /// <summary>Called once, before anything is piped.</summary>
    private protected virtual void Start() { }

    /// <summary>Called for each piped object, or once if nothing is piped.</summary>
    private protected virtual void Take() { }

    /// <summary>Called once, after all that is piped.</summary>
    private protected virtual void Finish() { }

    /// <summary>Called however the command ends, to let go of what it holds.</summary>
    private protected virtual void Release() { }

    /// <summary>For a conflict that depends on the input. A fixed one is an <see cref="AtMostOneAttribute"/>.</summary>
    private protected void RequireAtMostOne(params string[] parameters) => Enforce(new AtMostOneAttribute(parameters));

    private void RefuseConflicts()
    {
        foreach (AtMostOneAttribute rule in GetType().GetCustomAttributes<AtMostOneAttribute>())
        {
            Enforce(rule);
        }
    }

    private void Enforce(AtMostOneAttribute rule)
    {
        string[] given = Array.FindAll(rule.Parameters, IsInEffect);
        if (given.Length > 1)
        {
            string remedy = rule.Remedy ?? $"Give one of -{string.Join(", -", rule.Parameters)}.";
            throw Errors.Conflict($"-{given[0]} and -{given[1]} cannot be used together. {remedy}");
        }
    }

    /// <summary>
    /// A switch that is given as false, as a script that passes its own on does, conflicts with nothing.
    /// </summary>
    private bool IsInEffect(string parameter) =>
        Has(parameter) && MyInvocation.BoundParameters[parameter] is not SwitchParameter { IsPresent: false };

    private void Run(Action step)
    {
        try
        {
            using Session.Scope scope = session!.Enter();
            step();
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // This ends the whole script without a word, so nothing but a real stop may lead here.
            throw new PipelineStoppedException();
        }
        catch (Exception exception) when (Errors.ToRecord(exception) is { } record)
        {
            ThrowTerminatingError(record);
        }
    }

    private void ShowProgress(string status, double fraction)
    {
        const int Unknown = -1;

        // PowerShell can draw 0% as a full bar.
        ProgressRecord record = Progress(status);
        record.PercentComplete = fraction >= 0 ? (int)Math.Clamp(100 * fraction, 1, 100) : Unknown;
        showsProgress = true;
        WriteProgress(record);
    }

    private ProgressRecord Progress(string status) =>
        new(activity, MyInvocation.MyCommand.Name, Wording.Visible(status));
}
