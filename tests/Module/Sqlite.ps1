# SQLite for the tests, from the packages that the library tests' project has fetched. Setup.ps1 must be loaded first.

$SqliteFolder = "$Root/tests/Slpg.Tests/bin/Release/net10.0"
$nativeLibrary = Get-ChildItem "$SqliteFolder/runtimes/$(Get-RuntimeIdentifier)/native" -Filter '*e_sqlite3*'
Add-Type -Path (Get-ChildItem "$SqliteFolder/SQLitePCLRaw.*.dll", "$SqliteFolder/Microsoft.Data.Sqlite.dll").FullName

# .NET looks for the native library beside the assembly that asks for it.
$besideAssembly = Join-Path $SqliteFolder $nativeLibrary.Name
try {
    [System.IO.File]::Copy($nativeLibrary.FullName, $besideAssembly)
} catch [System.IO.IOException] {
    # An earlier run, or the other host, has put it there.
}

# A database in memory with one table. Cells that spell numbers are numbers, and blank ones are NULL.
function New-Database([string] $Table, [object[]] $Rows) {
    $connection = [Microsoft.Data.Sqlite.SqliteConnection]::new('Data Source=:memory:')
    $connection.Open()
    $quote = { '"' + $args[0].Replace('"', '""') + '"' }
    $columns = $Rows[0].PSObject.Properties.Name | ForEach-Object { "$(& $quote $_) NUMERIC" }
    $values = foreach ($row in $Rows) {
        $cells = $row.PSObject.Properties.Value | ForEach-Object { "NULLIF('$("$_".Replace("'", "''"))', '')" }
        "($($cells -join ', '))"
    }
    $name = & $quote $Table
    $null = Invoke-Sql $connection "CREATE TABLE $name ($($columns -join ', '))"
    $null = Invoke-Sql $connection "INSERT INTO $name VALUES $($values -join ', ')"
    $connection
}

function Invoke-Sql([System.Data.Common.DbConnection] $Connection, [string] $Query) {
    $command = $Connection.CreateCommand()
    $command.CommandText = $Query
    $reader = $command.ExecuteReader()
    while ($reader.Read()) {
        $row = [ordered]@{}
        for ($i = 0; $i -lt $reader.FieldCount; $i++) {
            $row[$reader.GetName($i)] = $reader.IsDBNull($i) ? $null : $reader.GetValue($i)
        }
        [pscustomobject] $row
    }
    $reader.Dispose()
}
