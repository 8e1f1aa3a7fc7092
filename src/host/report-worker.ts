import type { ReportFormat } from '../report/options';
import { answerParent } from './thread';
import { writeReportJob, type ReportJob } from './write-report';

answerParent(({ request, format }: { request: ReportJob; format: ReportFormat }) => writeReportJob(request, format));
