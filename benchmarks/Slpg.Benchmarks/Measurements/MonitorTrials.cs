using System.Text.Json;
using System.Text.Json.Nodes;
using Slpg.Data;
using Slpg.Monitoring.Logs;
using Slpg.Monitoring.Setup;
using Slpg.Monitoring.State;
using Slpg.Monitoring.Training;
using Slpg.Monitoring.Watching;

namespace Slpg.Benchmarks.Measurements;

/// <summary>
/// Runs the monitor on servers with one tuning after another. The arguments are an output folder and each server's path
/// without ".train.csv". Each line of the standard input is a tuning as JSON. For each, every server gets a file of
/// three floats a row (the score, whether it is an alarm, and the first counter blamed), and the whole tuning is
/// printed.
/// </summary>
internal sealed class MonitorTrials : IMeasurement
{
    public object Run(string[] arguments)
    {
        Server[] servers = [.. arguments.Skip(1).AsParallel().AsOrdered().Select(path => new Server(path))];
        while (Console.ReadLine() is { } line)
        {
            var options = new MonitorOptions
            {
                Tuning = JsonSerializer.Deserialize<Tuning>(line)!,
                IncidentsPerWeek = (double?)JsonNode.Parse(line)!["Budget"] ?? MonitorOptions.DefaultIncidentsPerWeek,
                Sparsity = new Pca.Structures.Sparsity.PerComponent([1]),
            };
            Parallel.For(0, servers.Length, index =>
                servers[index].Watch(options, Path.Combine(arguments[0], $"{index}"))
            );
            Console.WriteLine(JsonSerializer.Serialize(options.Tuning));
        }

        return servers.Length;
    }

    private sealed class Server(string path)
    {
        private readonly HeldLog training = HeldLog.Of($"{path}.train.csv");
        private readonly HeldLog test = HeldLog.Of($"{path}.test.csv");

        public void Watch(MonitorOptions options, string output)
        {
            var trainer = new MonitorTrainer(options);
            Roster roster = Roster.Of(training.Variables!);
            training.Rows.ForEach(row => trainer.Add(row.Time, row.Values, roster));
            var run = new WatchRun(trainer.Finish());
            using var file = new BinaryWriter(File.Create(output));
            foreach ((RowTime time, double[] values) in test.Rows)
            {
                Findings? found = run.Add(time, values);
                file.Write((float)(found?.Score ?? 0));
                file.Write(found?.IsAlarm == true ? 1f : 0f);
                file.Write((float)(found?.Blamed.FirstOrDefault(-1) ?? -1));
            }
        }
    }

    private sealed class HeldLog() : LogTable(new ReadOptions(), isDayFirst: null, header: [])
    {
        public List<(RowTime Time, double[] Values)> Rows { get; } = [];

        public static HeldLog Of(string path)
        {
            var log = new HeldLog();
            log.ReadFile(File.Exists(path) ? path : $"{path}.gz");
            return log;
        }

        protected override string[] Choose(string source, string[] names, int[] columns) =>
            Array.ConvertAll(columns, column => names[column]);

        protected override void Add(RowTime time, string key, double[] values) => Rows.Add((time, [.. values]));
    }
}
