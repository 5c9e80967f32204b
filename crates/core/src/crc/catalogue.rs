//! The CRCs of Greg Cook's catalogue, whose parameters come from the crate `crc-catalog`.

use crate::algebra::polynomial::Polynomial;

/// A CRC that has a name. Its other parameters do not change which errors it detects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CatalogueEntry {
    constant: &'static str,
    width: u8,
    normal: u128,
}

/// The crate has a constant for each CRC, and no list of them.
macro_rules! entries {
    ($($name:ident)*) => {
        &[$(CatalogueEntry { constant: stringify!($name), width: ::crc::$name.width, normal: ::crc::$name.poly as u128 }),*]
    };
}

const ENTRIES: &[CatalogueEntry] = entries! {
    CRC_3_GSM CRC_3_ROHC CRC_4_G_704 CRC_4_INTERLAKEN CRC_5_EPC_C1G2 CRC_5_G_704 CRC_5_USB CRC_6_CDMA2000_A
    CRC_6_CDMA2000_B CRC_6_DARC CRC_6_G_704 CRC_6_GSM CRC_7_MMC CRC_7_ROHC CRC_7_UMTS CRC_8_AUTOSAR CRC_8_BLUETOOTH
    CRC_8_CDMA2000 CRC_8_DARC CRC_8_DVB_S2 CRC_8_GSM_A CRC_8_GSM_B CRC_8_HITAG CRC_8_I_432_1 CRC_8_I_CODE CRC_8_LTE
    CRC_8_MAXIM_DOW CRC_8_MIFARE_MAD CRC_8_NRSC_5 CRC_8_OPENSAFETY CRC_8_ROHC CRC_8_SAE_J1850 CRC_8_SMBUS
    CRC_8_TECH_3250 CRC_8_WCDMA CRC_10_ATM CRC_10_CDMA2000 CRC_10_GSM CRC_11_FLEXRAY CRC_11_UMTS CRC_12_CDMA2000
    CRC_12_DECT CRC_12_GSM CRC_12_UMTS CRC_13_BBC CRC_14_DARC CRC_14_GSM CRC_15_CAN CRC_15_MPT1327 CRC_16_ARC
    CRC_16_CDMA2000 CRC_16_CMS CRC_16_DDS_110 CRC_16_DECT_R CRC_16_DECT_X CRC_16_DNP CRC_16_EN_13757 CRC_16_GENIBUS
    CRC_16_GSM CRC_16_IBM_3740 CRC_16_IBM_SDLC CRC_16_ISO_IEC_14443_3_A CRC_16_KERMIT CRC_16_LJ1200 CRC_16_M17
    CRC_16_MAXIM_DOW CRC_16_MCRF4XX CRC_16_MODBUS CRC_16_NRSC_5 CRC_16_OPENSAFETY_A CRC_16_OPENSAFETY_B
    CRC_16_PROFIBUS CRC_16_RIELLO CRC_16_SPI_FUJITSU CRC_16_T10_DIF CRC_16_TELEDISK CRC_16_TMS37157 CRC_16_UMTS
    CRC_16_USB CRC_16_XMODEM CRC_17_CAN_FD CRC_21_CAN_FD CRC_24_BLE CRC_24_FLEXRAY_A CRC_24_FLEXRAY_B
    CRC_24_INTERLAKEN CRC_24_LTE_A CRC_24_LTE_B CRC_24_OPENPGP CRC_24_OS_9 CRC_30_CDMA CRC_31_PHILIPS CRC_32_AIXM
    CRC_32_AUTOSAR CRC_32_BASE91_D CRC_32_BZIP2 CRC_32_CD_ROM_EDC CRC_32_CKSUM CRC_32_ISCSI CRC_32_ISO_HDLC
    CRC_32_JAMCRC CRC_32_MEF CRC_32_MPEG_2 CRC_32_XFER CRC_40_GSM CRC_64_ECMA_182 CRC_64_GO_ISO CRC_64_MS CRC_64_NVME
    CRC_64_REDIS CRC_64_WE CRC_64_XZ CRC_82_DARC
};

/// Everyday names, as [`key`] writes them, for CRCs that the catalogue calls otherwise.
const ALIASES: [(&str, &str); 14] = [
    ("crc8", "crc8smbus"),
    ("crc15", "crc15can"),
    ("crc16", "crc16arc"),
    ("crc16ibm", "crc16arc"),
    ("crcccitt", "crc16kermit"),
    ("crc16ccitt", "crc16kermit"),
    ("crc16ccittfalse", "crc16ibm3740"),
    ("crc16x25", "crc16ibmsdlc"),
    ("crc24", "crc24openpgp"),
    ("crc32", "crc32isohdlc"),
    ("ethernet", "crc32isohdlc"),
    ("crc32c", "crc32iscsi"),
    ("crc32q", "crc32aixm"),
    ("crc64", "crc64ecma182"),
];

/// All named CRCs, by increasing width.
pub fn catalogue() -> &'static [CatalogueEntry] {
    ENTRIES
}

/// A name without its case and punctuation.
fn key(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

/// The entries with this name, or else with this last part of a name, such as MODBUS.
pub(super) fn named(name: &str) -> Vec<CatalogueEntry> {
    let given = key(name);
    let given = ALIASES.iter().find(|(alias, _)| *alias == given).map_or(&*given, |(_, name)| name);
    ENTRIES.iter().filter(|entry| key(entry.constant) == given || key(entry.variant()) == given).copied().collect()
}

/// The entries whose names start so.
pub(super) fn starting(name: &str) -> Vec<CatalogueEntry> {
    ENTRIES.iter().filter(|entry| key(entry.constant).starts_with(&key(name))).copied().collect()
}

impl CatalogueEntry {
    /// Such as `CRC-32/ISO-HDLC`.
    pub fn name(&self) -> String {
        format!("CRC-{}/{}", self.width, self.variant().replace('_', "-"))
    }

    /// The number of check bits.
    pub fn width(&self) -> usize {
        self.width.into()
    }

    fn variant(&self) -> &'static str {
        self.constant.splitn(3, '_').last().unwrap_or_default()
    }

    /// Without the leading term.
    pub(super) fn normal(&self) -> Polynomial {
        Polynomial::from_limbs(vec![self.normal as u64, (self.normal >> 64) as u64])
    }

    pub(super) fn generator(&self) -> Polynomial {
        Polynomial::from_exponents(self.normal().exponents().chain([self.width()]))
    }
}
