using System.Collections;
using System.Management.Automation.Language;
using Slpg.Data;
using Slpg.Data.Sources;
using Slpg.Data.Tables;

namespace SlpgPS.Binding;

/// <summary>
/// Completes column and sheet names from the data that the command line already names, and common cultures and
/// encodings.
/// </summary>
internal sealed class ReadingCompleter : IArgumentCompleter
{
    private static readonly string[] Cultures = ["en-US", "de-DE", "fr-FR", "Invariant"];
    private static readonly string[] Encodings =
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
    ];

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        string typed = wordToComplete.Trim('\'', '"');
        string[] choices = parameterName switch
        {
            nameof(ReadingCmdlet.Culture) => Cultures,
            nameof(ReadingCmdlet.Encoding) => Encodings,
            _ => NamesInData(parameterName, fakeBoundParameters, commandAst),
        };
        return choices
            .Where(name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(Quoted(name), name, CompletionResultType.ParameterValue, name));
    }

    private static string[] NamesInData(string parameter, IDictionary bound, CommandAst command)
    {
        try
        {
            return Source(bound, command) switch
            {
                DataSet data => data.Variables,
                string path => NamesInFile(parameter, path, bound),
                _ => [],
            };
        }
        catch (Exception cause) when (Errors.ToRecord(cause) is not null)
        {
            // The command itself will say what is wrong with the file.
            return [];
        }
    }

    private static string[] NamesInFile(string parameter, string path, IDictionary bound)
    {
        string file = Paths.Existing(new SessionState(), path)[0];
        if (parameter == nameof(ReadingCmdlet.Worksheet))
        {
            return Workbook.SheetNames(file);
        }

        var options = new ReadOptions
        {
            Worksheet = bound[nameof(ReadingCmdlet.Worksheet)]?.ToString(),
            Pivot = parameter == nameof(ReadingCmdlet.Pivot) ? [ReadOptions.NoPivot] : [],
            Transpose = bound.Contains(nameof(ReadingCmdlet.Transpose)),
        };
        return HeaderProbe.ColumnNames(file, options);
    }

    /// <summary>The first piece of data on the command line.</summary>
    private static object? Source(IDictionary bound, CommandAst command)
    {
        object? given = bound["Data"] ?? bound["InputObject"] ?? bound["LiteralPath"] ?? bound["Path"];
        object? source = Objects.Unwrap(given ?? UpstreamFile(command));
        return source is object[] { Length: > 0 } several ? Objects.Unwrap(several[0]) : source;
    }

    /// <summary>The file in a pipeline that starts like "Import-Csv data.csv |".</summary>
    private static string? UpstreamFile(CommandAst command)
    {
        if (command.Parent is not PipelineAst { PipelineElements: [CommandAst first, _, ..] } || first == command)
        {
            return null;
        }

        IEnumerable<CommandElementAst> arguments = first.CommandElements.Skip(1);
        return arguments.OfType<StringConstantExpressionAst>().FirstOrDefault()?.Value;
    }

    private static string Quoted(string name)
    {
        bool isBareWord = char.IsLetter(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-');
        return isBareWord ? name : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";
    }
}
