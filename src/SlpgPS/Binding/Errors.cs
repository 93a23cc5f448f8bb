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
    public static ErrorRecord? ToRecord(Exception exception) =>
        exception switch
        {
            SlpgException error => new(error, error.Id, Category(error.Id), null),
            IOException or UnauthorizedAccessException => ToRecord(
                new SlpgException(
                    "CannotRead",
                    $"{exception.Message} Check the file's permissions, and that no program holds it locked.",
                    exception
                )
            ),
            OutOfMemoryException => ToRecord(
                new SlpgException(
                    "OutOfMemory",
                    "There is not enough free memory. Close other programs, or use fewer variables or components.",
                    exception
                )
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
            "ConflictingParameters" or "UnsuitableSolver" or "NoClosedForm" or "TooManyComponents" =>
                ErrorCategory.InvalidArgument,
            _ => id.StartsWith("Invalid", StringComparison.Ordinal) && id != "InvalidXyz"
                ? ErrorCategory.InvalidArgument
                : ErrorCategory.InvalidData,
        };
}
