using Slpg.Storage.Formats;

namespace SlpgPS.Binding;

/// <summary>Finds the monitor that an argument gives, as an object or as the path of a saved one.</summary>
internal static class Monitors
{
    /// <summary>The full name of the file, or null if the value is not a path.</summary>
    public static string? PathOf(object? value, SessionState state) =>
        Objects.Unwrap(value) switch
        {
            string pattern => Paths.Single(state, pattern),
            FileInfo file => Paths.Single(state, file.FullName, literal: true),
            _ => null,
        };

    public static CounterMonitor From(object? value, SessionState state)
    {
        if (PathOf(value, state) is { } path)
        {
            return MonitorFile.Read(path);
        }

        return Objects.As<CounterMonitor>(value)
            ?? throw Errors.Expected(
                "a monitor",
                value,
                "Give the result of New-SlpgMonitor or Import-SlpgMonitor, or the path of a saved monitor."
            );
    }

    /// <summary>As <see cref="From"/>, but null for anything else, such as a model or the path of one.</summary>
    public static CounterMonitor? AsMonitor(object? value, SessionState state)
    {
        string? path = PathOf(value, state);
        if (path is null)
        {
            return Objects.As<CounterMonitor>(value);
        }

        return JsonFormat.Monitor.IsFormatOf(path) ? MonitorFile.Read(path) : null;
    }
}
