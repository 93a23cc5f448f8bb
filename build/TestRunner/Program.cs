string tests = Path.Combine(AppContext.BaseDirectory, "Slpg.Tests.dll");
return Xunit.ConsoleClient.Program.Main([tests, .. args]);
