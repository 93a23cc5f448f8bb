namespace SlpgPS.Binding;

/// <summary>The errors that arise in binding, and the error record for any error. The ids are stable.</summary>
internal static class Errors
{
    public static SlpgException Conflict(string message) => new("ConflictingParameters", message);

    public static SlpgException InvalidInput(string message) => new("InvalidInput", message);

    public static SlpgException InvalidOption(string message) => new("InvalidOption", message);

    public static SlpgException Expected(string what, object? got, string remedy) =>
        InvalidInput($"Expected {what}, but got {Describe(got)}. {remedy}");

    /// <summary>Null for an exception that is not the user's to mend.</summary>
    public static ErrorRecord? ToRecord(Exception exception, object? target = null)
    {
        SlpgException? error = Explain(exception);
        return error is null ? null : new ErrorRecord(error, error.Id, Category(error.Id), target);
    }

    private static SlpgException? Explain(Exception exception) =>
        exception switch
        {
            SlpgException error => error,
            IOException or UnauthorizedAccessException => new SlpgException(
                "CannotRead",
                $"{exception.Message} Check the file's permissions, and that no program holds it locked.",
                exception
            ),
            OutOfMemoryException => new SlpgException(
                "OutOfMemory",
                Invariant($"The work needs more memory than the limit of {MemoryBudget.Limit / 1e9:N1} GB. ")
                    + "Close other programs, or use fewer variables or components.",
                exception
            ),
            OperationCanceledException => new SlpgException(
                "UnexpectedCancellation",
                $"Code that the command called was cancelled, though the command was not stopped: {exception.Message} "
                    + "Look for a time-out in the objects that were given to it.",
                exception
            ),
            _ => null,
        };

    private static string Describe(object? value) =>
        value is null ? "nothing" : $"a {PSObject.AsPSObject(value).TypeNames[0]}";

    private static ErrorCategory Category(string id) =>
        id switch
        {
            "PathNotFound" or "ColumnNotFound" or "SheetNotFound" => ErrorCategory.ObjectNotFound,
            "FileExists" => ErrorCategory.ResourceExists,
            "CannotRead" => ErrorCategory.ReadError,
            "CannotWrite" => ErrorCategory.WriteError,
            "OutOfMemory" or "LimitExceeded" => ErrorCategory.LimitsExceeded,
            "UnexpectedCancellation" => ErrorCategory.OperationStopped,
            "ConflictingParameters" or "UnsuitableSolver" or "NoClosedForm" or "TooManyComponents" =>
                ErrorCategory.InvalidArgument,
            "InvalidXyz" => ErrorCategory.InvalidData,
            _ when id.StartsWith("Invalid", StringComparison.Ordinal) => ErrorCategory.InvalidArgument,
            _ => ErrorCategory.InvalidData,
        };
}
