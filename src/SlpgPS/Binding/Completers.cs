using System.Collections;
using System.Management.Automation.Language;
using Slpg.Data;
using Slpg.Data.Sources;
using Slpg.Data.Tables;

namespace SlpgPS.Binding;

/// <summary>Completes column and sheet names from the data that the command line already names, and common cultures and encodings.</summary>
internal sealed class ReadingCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        string typed = wordToComplete.Trim('\'', '"');
        return Choices(parameterName, fakeBoundParameters, commandAst)
            .Where(name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(Quoted(name), name, CompletionResultType.ParameterValue, name));
    }

    private static string[] Choices(string parameter, IDictionary bound, CommandAst command)
    {
        try
        {
            object? source = Objects.Unwrap(
                bound["Data"] ?? bound["InputObject"] ?? bound["LiteralPath"] ?? bound["Path"] ?? Upstream(command)
            );
            source = source is object[] { Length: > 0 } several ? Objects.Unwrap(several[0]) : source;
            return (parameter, source) switch
            {
                (nameof(ReadingCmdlet.Culture), _) => ["en-US", "de-DE", "fr-FR", "Invariant"],
                (nameof(ReadingCmdlet.Encoding), _) =>
                [
                    "utf8",
                    "unicode",
                    "bigendianunicode",
                    "utf32",
                    "ansi",
                    "oem",
                    "windows-1250",
                    "windows-1251",
                    "windows-1252",
                    "shift_jis",
                ],
                (nameof(ReadingCmdlet.Worksheet), string path) => Workbook.SheetNames(
                    Paths.Existing(new SessionState(), path)[0]
                ),
                (_, DataSet data) => data.Variables,
                (_, string path) => HeaderProbe.ColumnNames(
                    Paths.Existing(new SessionState(), path)[0],
                    new ReadOptions
                    {
                        Worksheet = bound["Worksheet"]?.ToString(),
                        Transpose = bound.Contains("Transpose"),
                    }
                ),
                _ => [],
            };
        }
        catch (Exception cause) when (Errors.ToRecord(cause) is not null)
        {
            return [];
        }
    }

    /// <summary>The file in a pipeline that starts like "Import-Csv data.csv |".</summary>
    private static string? Upstream(CommandAst command) =>
        command.Parent is PipelineAst { PipelineElements: [CommandAst first, _, ..] } && first != command
            ? first.CommandElements.Skip(1).OfType<StringConstantExpressionAst>().FirstOrDefault()?.Value
            : null;

    private static string Quoted(string name) =>
        char.IsLetter(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-')
            ? name
            : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";
}
