# The steps behind build.ps1. Common.ps1 must be loaded first.

$Compiled = "$Root/src/SlpgPS/bin/Release/net8.0"

# The cmdlets and the loader sit apart from the libraries, so that PowerShell cannot find those by itself.
function Copy-Assembly([string] $From, [string] $To) {
    New-Item -ItemType Directory -Force "$To/lib" | Out-Null
    foreach ($name in (Get-ChildItem -LiteralPath $Compiled -Filter *.dll).Name) {
        $target = Join-Path ($name -like 'SlpgPS*' ? $To : "$To/lib") $name

        # Deleting first leaves a PowerShell that has the old file mapped undisturbed, where the system allows it.
        [System.IO.File]::Delete($target)
        [System.IO.File]::Copy("$From/$name", $target)
    }
}

function Build-Module {
    Write-Host 'Building SlpgPS...'
    Invoke-Native 'dotnet', 'build', "$Root/src/SlpgPS", '-c', 'Release', '-v', 'quiet', '-tl:off', '--disable-build-servers' |
        Where-Object { $_ -match ': (error|warning) ' } | Write-Host
    $help = "$Root/en-US/SlpgPS.dll-Help.xml"
    $newest = (Get-ChildItem -LiteralPath $Compiled, $PSScriptRoot -File | Measure-Object LastWriteTimeUtc -Maximum).Maximum
    if ([System.IO.File]::GetLastWriteTimeUtc($help) -lt $newest -or -not (Test-Path -LiteralPath "$Root/module/bin")) {
        $native = "$Root/artifacts/precompiled"
        $log = dotnet publish "$Root/build/Precompile.csproj" -o $native -v quiet --disable-build-servers "-p:HostFramework=net$([Environment]::Version.Major).0"
        if ($LASTEXITCODE) { Write-Warning "The module works, but will start more slowly, because it could not be precompiled: $($log | Select-Object -First 1)" }
        Copy-Assembly ($LASTEXITCODE ? $Compiled : $native) "$Root/module/bin"
        Invoke-PowerShell '-File', "$PSScriptRoot/New-Help.ps1", "$Root/SlpgPS.psd1", "$Compiled/SlpgPS.xml", $help
    }

    # Get-Help looks beside the manifest.
    Copy-Item -LiteralPath "$Root/module/en-US" -Destination $Root -Recurse -Force
}

# Runs every check even if one fails, ends with the count, and returns whether all passed.
function Test-Module {
    $results = "$Root/artifacts/test-results"
    Remove-Item -LiteralPath $results -Recurse -Force -ErrorAction Ignore
    $count = @{ Passed = 0; Failed = 0 }
    function Invoke-Step([string] $Name, [scriptblock] $Run, [scriptblock] $Tally) {
        Write-Host "`n== $Name"
        $broke = $false
        try { & $Run | Out-Host } catch { $broke = $true; Write-Host $_ }
        $passed, $failed = try { $Tally ? (& $Tally) : (0, 0) } catch { 0, 1 }
        $count.Passed += $passed
        $count.Failed += [Math]::Max($failed, [int]$broke)
    }

    Invoke-Step 'Compiler and analysers' { Invoke-Native 'dotnet', 'build', "$Root/SlpgPS.sln", '-c', 'Release', '-v', 'quiet', '--disable-build-servers' }
    Invoke-Step 'Format' { Invoke-Native 'dotnet', 'csharpier', 'check', $Root }
    Invoke-Step 'Libraries' {
        Invoke-Native 'dotnet', 'test', "$Root/tests/Slpg.Tests", '-c', 'Release', '--no-build', '--logger', 'trx;LogFileName=libraries.trx', '--results-directory', $results
    } {
        $counters = ([xml](Get-Content -Raw -LiteralPath "$results/libraries.trx")).TestRun.ResultSummary.Counters
        [int]$counters.passed, ([int]$counters.executed - [int]$counters.passed)
    }
    Invoke-Step 'Module' { Invoke-PowerShell '-File', "$Root/tests/Invoke-ModuleTests.ps1", '-ResultPath', "$results/module.json" } {
        $counters = Get-Content -Raw -LiteralPath "$results/module.json" | ConvertFrom-Json
        $counters.Passed, $counters.Failed
    }

    Write-Host "`n$($count.Passed) passed, $($count.Failed) failed"
    $count.Failed -eq 0
}

# Lays the module out as it is installed. Precompiled code suits only this kind of machine, so a package gets the portable assemblies.
function Copy-Module([string] $To, [switch] $Portable) {
    Remove-Item -LiteralPath $To -Recurse -Force -ErrorAction Ignore
    New-Item -ItemType Directory -Force "$To/examples" | Out-Null
    Copy-Item -LiteralPath ('SlpgPS.psd1', 'LICENSE', 'THIRD-PARTY-NOTICES.md', 'README.md', 'module', 'en-US' | ForEach-Object { "$Root/$_" }) -Destination $To -Recurse
    Copy-Item -LiteralPath "$Root/examples/data" -Destination "$To/examples" -Recurse
    if ($Portable) { Copy-Assembly $Compiled "$To/module/bin" }
}

function New-Package([string] $Repository) {
    $staging = "$Root/artifacts/package/SlpgPS"
    Copy-Module $staging -Portable
    New-Item -ItemType Directory -Force $Repository | Out-Null
    Get-ChildItem -LiteralPath $Repository -Filter SlpgPS.*.nupkg | Remove-Item
    Compress-PSResource -Path $staging -DestinationPath $Repository
    Write-Host "Wrote $((Get-ChildItem -LiteralPath $Repository -Filter SlpgPS.*.nupkg).FullName)"
}

function Install-LocalModule([string] $Modules) {
    if (-not $Modules) {
        $Modules = $IsWindows ? (Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules')
            : (Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") 'powershell/Modules')
    }
    $target = Join-Path $Modules 'SlpgPS' (Import-PowerShellDataFile -LiteralPath "$Root/SlpgPS.psd1").ModuleVersion
    Copy-Module $target
    Write-Host "Installed SlpgPS in $target"
}
