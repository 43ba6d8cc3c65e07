/** Discovery's short keys, such as `bri_cmd_t`. Most are shortened word by word. */

const pairs = (list: string): Map<string, string> =>
  new Map(
    list
      .trim()
      .split(/\s+/)
      .map((pair) => pair.split('=') as [string, string]),
  );

const WORDS = pairs(`
  act=action aft=after attr=attributes av=available avail=available avty=availability bat=battery bri=brightness
  cat=category chrg=charging cla=class clr=color clrm=color_mode cls=close clsd=closed cmd=command cod=code cont=content
  curr=current dev=device dir=direction dis=disarm dly=delay dsp=display ent=entity err=error evt=event exp=expire
  fanspd=fan_speed feat=features flsh=flash form=format frc=force fx=effect h=horizontal hi=high hum=humidity img=image inst=install k=kelvin
  lev=level lo=low lrst=last_reset lst=list meas=measurement mirs=mireds nite=night obj=object opnd=opened
  opt=optimistic osc=oscillation paus=pause pct=percentage pic=picture pl=payload pos=position pow=power pr=preset
  prc=precision prs=press rel=release req=required rng=range rst=reset scl=scale spd=speed spds=speeds src=source
  stat=state strt=start sug=suggested sup=supported t=topic tpl=template trig=trigger uniq=unique unlk=unlock upd=update
  val=value ver=version whit=white`);

const WHOLE = pairs(`
  atype=automation_type stype=subtype cmps=components p=platform o=origin e=encoding en=enabled_by_default ic=icon
  init=initial ops=options ptrn=pattern ret=retain tit=title migr_discvry=migrate_discovery
  r_tpl=red_template g_tpl=green_template b_tpl=blue_template
  hum_cmd_t=target_humidity_command_topic hum_cmd_tpl=target_humidity_command_template
  hum_stat_t=target_humidity_state_topic hum_state_tpl=target_humidity_state_template
  evt_typ=event_types img_e=image_encoding pos=reports_position rel_s=release_summary rel_u=release_url
  l_ver_t=latest_version_topic l_ver_tpl=latest_version_template
  pl_arm_custom_b=payload_arm_custom_bypass pl_cln_sp=payload_clean_spot pl_loc=payload_locate
  pl_ret=payload_return_to_base pl_dir_fwd=payload_direction_forward pl_dir_rev=payload_direction_reverse
  stat_jam=state_jammed sup_clrm=supported_color_modes sup_dur=support_duration sup_vol=support_volume_set
  act_stat_t=activity_state_topic act_val_tpl=activity_value_template pause_mw_cmd_tpl=pause_command_template
  strt_mw_cmd_t=start_mowing_command_topic strt_mw_cmd_tpl=start_mowing_command_template
  flsh_tlng=flash_time_long flsh_tsht=flash_time_short pl_toff=payload_turn_off pl_ton=payload_turn_on trns=transition
  tilt_status_t=tilt_status_topic temp_step=temp_step`);

const OF_DEVICE = pairs(`
  cns=connections cu=configuration_url ids=identifiers mf=manufacturer mdl=model mdl_id=model_id hw=hw_version
  sw=sw_version sa=suggested_area sn=serial_number`);

export function longKey(key: string): string {
  // `temp` stays short after another word, as in `color_temp` and `max_temp`.
  const words = (): string[] => key.replace(/^(curr_)?temp_/, '$1temperature_').split('_');
  return (
    WHOLE.get(key) ??
    words()
      .map((word) => WORDS.get(word) ?? word)
      .join('_')
  );
}

export const longDeviceKey = (key: string): string => OF_DEVICE.get(key) ?? key;
