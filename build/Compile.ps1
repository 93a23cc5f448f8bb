# Builds the module in place: module/bin and the help. Common.ps1 must be loaded first.

$Compiled = "$Root/src/SlpgPS/bin/Release/net8.0"
$HelpFile = "$Root/en-US/SlpgPS.dll-Help.xml"

function Build-Module {
    Write-Host 'Building SlpgPS...'
    Invoke-MSBuild 'build' 'src/SlpgPS'
    if (Test-ModuleOutdated) {
        Update-Folder "$Root/module/bin" { param([string] $Staged) Copy-Assembly $Compiled $Staged }
        Invoke-Script 'build/New-Help.ps1' "$Root/SlpgPS.psd1", "$Compiled/SlpgPS.xml", $HelpFile
    }
    Add-PrecompiledCode

    # Get-Help looks beside the manifest.
    Copy-Item -LiteralPath "$Root/module/en-US" -Destination $Root -Recurse -Force
}

# The help is written last, so its time is that of the last whole build.
function Test-ModuleOutdated {
    $inputs = Get-ChildItem -LiteralPath $Compiled, $PSScriptRoot -File
    $newest = ($inputs | Measure-Object LastWriteTimeUtc -Maximum).Maximum
    $isMissing = -not (Test-Path -LiteralPath "$Root/module/bin")
    $isMissing -or [System.IO.File]::GetLastWriteTimeUtc($HelpFile) -lt $newest
}

# The cmdlets and the loader sit apart from the libraries, so that PowerShell cannot find those by itself.
function Copy-Assembly([string] $From, [string] $To) {
    $null = [System.IO.Directory]::CreateDirectory("$To/lib")
    foreach ($name in (Get-ChildItem -LiteralPath $Compiled -Filter *.dll).Name) {
        $target = $name -like 'SlpgPS*' ? "$To/$name" : "$To/lib/$name"
        [System.IO.File]::Copy("$From/$name", $target)
    }
}

# Adds native copies of the assemblies for this kind of PowerShell. The loader knows the folder by the same name.
function Add-PrecompiledCode {
    $runtime = Get-RuntimeIdentifier
    $framework = "net$([Environment]::Version.Major).0"
    $target = "$Root/module/bin/precompiled/$runtime-$framework"
    if (Test-Path -LiteralPath $target) {
        return
    }

    $published = "$Root/artifacts/precompiled/$runtime-$framework"
    $options = @(
        '--runtime', $runtime
        '--output', $published
        "-p:HostFramework=$framework"
        "-p:HostAutomation=$([psobject].Assembly.Location)"
    )
    try {
        Invoke-MSBuild 'publish' 'build/Precompile.csproj' $options
    } catch {
        Write-Warning 'The module works, but will start more slowly, because it could not be precompiled.'
        return
    }
    Update-Folder $target { param([string] $Staged) Copy-Assembly $published $Staged }
}
